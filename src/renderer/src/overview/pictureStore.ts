import { defineStore } from 'pinia'
import { ref } from 'vue'

/** How the Overview pictures the fleet, kept while other views are visited. */
export const usePicture = defineStore('picture', () => ({
  kind: ref<'globe' | 'map'>('globe'),
  isTrueScale: ref(false),
}))
