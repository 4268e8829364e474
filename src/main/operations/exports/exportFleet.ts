/** A fleet's plan and records, as files for other people and programs. */
import type { ExportRequest } from '../../../shared/api'
import { writeBudgetsCsv, writeBurnsCsv, writeLedgerCsv } from '../../formats/exports/csv'
import type { JobOptions } from '../../jobs/job'
import { ledgerPage } from '../ledger/ledgerView'
import type { Fleet } from '../plans/Fleet'
import { calendarFile } from './calendarFile'
import { cautionsOf } from './cautions'
import { czmlFile, oemFiles } from './ephemerisFiles'
import { opmFiles } from './opmFiles'
import { reportFile } from './reportFile'
import { Selection, type ExportedFile } from './Selection'

export type { ExportedFile }

export async function exportFleet(
  fleet: Fleet,
  request: ExportRequest,
  options: JobOptions,
): Promise<ExportedFile[]> {
  const selection = new Selection(fleet, request)
  switch (request.format) {
    case 'opm':
      return opmFiles(selection, options)
    case 'oem':
      return oemFiles(selection, options)
    case 'czml':
      return [await czmlFile(selection, options)]
    case 'csv':
      return [{ name: `${request.table ?? 'burns'}.csv`, text: tableOf(selection) }]
    case 'ics':
      return [calendarFile(selection)]
    case 'html':
      return [reportFile(selection)]
  }
}

function tableOf(selection: Selection): string {
  const { fleet, request, satellites, burns } = selection
  switch (request.table ?? 'burns') {
    case 'burns':
      selection.checkHasBurns()
      return writeBurnsCsv(burns, cautionsOf(selection, { satellites, listed: burns }))
    case 'budgets':
      return writeBudgetsCsv(selection.budgets())
    case 'ledger':
      return writeLedgerCsv(
        [...ledgerPage(fleet, { satellite: request.satellite }).entries].reverse(),
      )
  }
}
