import { BrowserWindow } from 'electron'

/** Prints a page that stands alone, in a hidden window that has no way into the app. */
export async function printPdf(html: string): Promise<Uint8Array> {
  const window = new BrowserWindow({
    show: false,
    webPreferences: { sandbox: true, spellcheck: false },
  })
  try {
    await window.loadURL('about:blank')
    await window.webContents.executeJavaScript(
      `document.write(${JSON.stringify(html)}); document.close()`,
    )
    return await window.webContents.printToPDF({ preferCSSPageSize: true })
  } finally {
    window.destroy()
  }
}
