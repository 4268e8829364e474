/** Propellant bookkeeping: through the recorded entries, and on through the planned burns. */
import { OTHER_USES, type EntryKind } from '../../../shared/operations'
import type { Spacecraft } from '../../../shared/scenario'
import type { NewEntry } from '../log/Entry'
import { burnDurationS, deltaVBetween, propellantEndingAt, propellantFor } from './rocket'

/** What a burn or other entry takes from the tank, and whether the tank can cover it. */
export interface Funding {
  readonly propellantKg: number
  readonly propellantLeftKg: number
  readonly durationS: number
  readonly funded: boolean
}

/** As the last burn left it. */
export type Tank = Pick<Funding, 'propellantLeftKg' | 'funded'>

export interface LedgerLine<E> {
  readonly entry: E
  readonly deltaVMps: number
  readonly funding: Funding
}

const FUEL_KINDS = new Set<EntryKind>(['executed', 'gauging', ...OTHER_USES])

export function touchesTank({ kind }: NewEntry): boolean {
  return FUEL_KINDS.has(kind)
}

/** The tank after each entry, in the order of their epochs and not the order they were logged in. */
export function runLedger<E extends NewEntry>(
  entries: readonly E[],
  spacecraft: Spacecraft,
): LedgerLine<E>[] {
  let tankKg = spacecraft.propellantKg
  return entries
    .filter(touchesTank)
    .sort((a, b) => a.epoch - b.epoch)
    .map((entry) => {
      const isGauging = entry.kind === 'gauging'
      const givenKg = entry.propellantKg ?? propellantFor(entry.deltaVMps ?? 0, tankKg, spacecraft)
      const propellantKg = isGauging ? tankKg - givenKg : givenKg
      const propellantLeftKg = tankKg - propellantKg
      const deltaVMps = isGauging
        ? 0
        : (entry.deltaVMps ?? deltaVBetween(tankKg, propellantLeftKg, spacecraft))
      const durationS = isGauging ? 0 : burnDurationS(propellantKg, spacecraft)
      tankKg = propellantLeftKg
      return {
        entry,
        deltaVMps,
        funding: { propellantKg, propellantLeftKg, durationS, funded: true },
      }
    })
}

/** The first line that takes more than the tank holds, beyond rounding. */
export function findOverdraft<E>(lines: readonly LedgerLine<E>[]): LedgerLine<E> | undefined {
  return lines.find(({ funding }) => funding.propellantLeftKg < -1e-9)
}

/** When the tank was last gauged. Any burn before then, recorded or not, is in what was found. */
export function gaugedAt(lines: readonly LedgerLine<NewEntry>[]): number {
  return lines.findLast(({ entry }) => entry.kind === 'gauging')?.entry.epoch ?? -Infinity
}

/**
 * Pays for burns in order. The first that the tank cannot cover is unfunded, and so is every later
 * one, since each assumes those before it. An unfunded burn shows the least it could need: what it
 * takes to end at the dry mass.
 */
export function fundBurns(
  deltaVsMps: readonly number[],
  tankKg: number,
  spacecraft: Spacecraft,
): Funding[] {
  let tank: Tank = { propellantLeftKg: tankKg, funded: true }
  return deltaVsMps.map((deltaVMps) => (tank = fundBurn(deltaVMps, tank, spacecraft)))
}

export function fundBurn(deltaVMps: number, tank: Tank, spacecraft: Spacecraft): Funding {
  const neededKg = propellantFor(deltaVMps, tank.propellantLeftKg, spacecraft)
  const funded = tank.funded && neededKg <= tank.propellantLeftKg
  const propellantKg = funded ? neededKg : propellantEndingAt(deltaVMps, 0, spacecraft)
  return {
    propellantKg,
    propellantLeftKg: tank.propellantLeftKg - (funded ? neededKg : 0),
    durationS: burnDurationS(propellantKg, spacecraft),
    funded,
  }
}
