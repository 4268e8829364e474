import { defineStore } from 'pinia'
import { shallowRef } from 'vue'

/** The orbit files that were picked or dropped. Setting them opens the import dialog. */
export const useImport = defineStore('import', () => ({
  files: shallowRef<readonly File[] | null>(null),
}))
