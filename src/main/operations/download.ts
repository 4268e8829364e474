import { strToU8, zipSync } from 'fflate'
import type { RequestOf, ResponseOf } from '../../shared/api'
import { InputError } from '../../shared/InputError'
import { exportFleet } from './exportFleet'
import type { Workstation } from './Workstation'

/** An export as the one file that a console saves. Several go in a ZIP archive. */
export function download(
  station: Workstation,
  { planId, pdf, ...request }: RequestOf<'fleet.export'>,
): Promise<ResponseOf<'fleet.export'>> {
  return station.job.run('Exporting', async (options) => {
    const fleet = station.latestFleet(planId)
    const files = await exportFleet(fleet, request, options)
    const stem =
      fleet.constellation.name.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '') || 'fleet'
    const named = (name: string, bytes: Uint8Array): ResponseOf<'fleet.export'> => ({
      fileName: [stem, request.campaign && `C${request.campaign}`, name].filter(Boolean).join('-'),
      base64: Buffer.from(bytes).toString('base64'),
    })

    const [{ name, text }] = files
    if (files.length > 1) {
      return named(
        `${request.format}.zip`,
        zipSync(Object.fromEntries(files.map((file) => [file.name, strToU8(file.text)]))),
      )
    }
    if (!pdf || request.format !== 'html') return named(name, strToU8(text))
    if (!station.printPdf)
      throw InputError.at('pdf', 'needs the desktop app; print the HTML report instead')
    return named('report.pdf', await station.printPdf(text))
  })
}
