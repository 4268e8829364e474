import { defineStore } from 'pinia'
import { ref } from 'vue'

/** Which of the shell's own dialogs is open. Any part of the console may open one. */
export const useDialog = defineStore('dialog', () => ({
  open: ref<'search' | 'warnings' | 'export' | 'constellations' | null>(null),
}))
