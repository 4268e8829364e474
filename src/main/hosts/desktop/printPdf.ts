import { BrowserWindow } from 'electron'

/** Chromium fills in the spans, as text. A signed page must say what it belongs to. */
const FOOTER = `<div style="display: flex; justify-content: space-between; width: 100%; margin: 0 14mm; font: 7pt sans-serif">
<span class="title"></span><span>Page <span class="pageNumber"></span> of <span class="totalPages"></span></span></div>`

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
    return await window.webContents.printToPDF({
      preferCSSPageSize: true,
      displayHeaderFooter: true,
      headerTemplate: '<span></span>',
      footerTemplate: FOOTER,
    })
  } finally {
    window.destroy()
  }
}
