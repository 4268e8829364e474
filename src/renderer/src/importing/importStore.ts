import { defineStore } from 'pinia'
import { shallowRef } from 'vue'

/** The orbit files that are on their way in, whether picked or dropped. */
export const useImport = defineStore('import', () => ({
  files: shallowRef<readonly File[] | null>(null),
}))
