import { strToU8, zipSync } from 'fflate'
import type { Download, RequestOf } from '../../../shared/api'
import { InputError } from '../../../shared/InputError'
import type { Scenario } from '../../../shared/scenario'
import { writeDesignCsvs } from '../../formats/exports/csv'
import type { Workstation } from '../session/Workstation'
import { exportFleet } from './exportFleet'
import type { ExportedFile } from './Selection'

/** An export as the one file that a console saves. Several go in a ZIP archive. */
export function download(
  station: Workstation,
  { planId, pdf, ...request }: RequestOf<'fleet.export'>,
): Promise<Download> {
  return station.job.run(`Exporting ${request.format.toUpperCase()}`, async (options) => {
    const fleet = station.latestFleet(planId)
    const files = await exportFleet(fleet, request, options)
    const named = (name: string, bytes: Uint8Array): Download =>
      offer([fleet.constellation.name, request.campaign ? `C${request.campaign}` : ''], name, bytes)

    const [{ name, text }] = files
    if (files.length > 1) return named(`${request.format}.zip`, zipped(files))
    if (!pdf || request.format !== 'html') return named(name, strToU8(text))
    if (!station.printPdf)
      throw InputError.at('pdf', 'needs the desktop app; print the HTML report instead')
    return named('report.pdf', await station.printPdf(text))
  })
}

export async function downloadTables(station: Workstation, scenario: Scenario): Promise<Download> {
  const files = writeDesignCsvs(await station.studies.tables(scenario))
  return offer([scenario.name], 'tables.zip', zipped(files))
}

function offer(titles: readonly string[], name: string, bytes: Uint8Array): Download {
  const stem = titles
    .join(' ')
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '')
  return { fileName: `${stem || 'fleet'}-${name}`, base64: Buffer.from(bytes).toString('base64') }
}

function zipped(files: readonly ExportedFile[]): Uint8Array {
  return zipSync(Object.fromEntries(files.map((file) => [file.name, strToU8(file.text)])))
}
