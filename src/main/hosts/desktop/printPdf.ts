import { BrowserWindow } from 'electron'

/** Prints self-contained HTML to PDF, in a hidden, sandboxed window with no access to the API. */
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
