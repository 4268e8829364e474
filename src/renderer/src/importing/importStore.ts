import { defineStore } from 'pinia'
import { shallowRef } from 'vue'

export const useImport = defineStore('import', () => {
  /** The orbit files that were picked or dropped. Setting them opens the import dialog. */
  const files = shallowRef<readonly File[] | null>(null)

  /** Asks for files, where there is no ImportButton to do it. */
  function choose(): void {
    const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true })
    input.onchange = () => {
      if (input.files?.length) files.value = [...input.files]
    }
    input.click()
  }

  return { files, choose }
})
