import '@fontsource-variable/inter/wght.css'
import './theme.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import AppShell from './shell/AppShell.vue'
import { router } from './shell/router'

createApp(AppShell).use(createPinia()).use(router).mount('#app')
