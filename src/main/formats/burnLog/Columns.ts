import type { ColumnReading } from '../../../shared/burnLog'
import { InputError } from '../../../shared/InputError'
import type { Sheet, SheetRow } from '../text/readRows'
import { readHeading, type ColumnMeaning, type ColumnRole } from './readHeading'
import { readTitle, type TitleDefaults } from './readTitle'
import { METRES_PER_SECOND, splitUnit } from './speedUnits'
import { splitTimeSystem, UTC } from './timeSystems'

export interface LogColumn extends ColumnMeaning {
  readonly index: number
  readonly heading: string
  /** For messages: the heading, or the position if there is none. */
  readonly name: string
  /** Its values, without the empty ones. */
  readonly cells: readonly string[]
}

/** `achieved` is the size of what was flown, where `size` may be the plan's. */
export type ColumnUse = ColumnRole | 'achieved'

const AXES = ['r', 't', 'n', 'x', 'y', 'z'] as const
const CLOCKS = ['centre', 'ignition', 'cutoff', 'time'] as const

/** Which column of a burn log supplies each fact. */
export class Columns {
  readonly all: readonly LogColumn[]
  readonly defaults: TitleDefaults
  private readonly used = new Map<ColumnUse, LogColumn>()

  /** @throws InputError if the header leaves in doubt which column holds what was flown. */
  constructor(
    { title, header, rows }: Sheet,
    private readonly place: string,
  ) {
    this.all = header.cells.map((heading, index) => {
      const cells = rows.map((row) => row.cells.at(index) ?? '').filter(Boolean)
      const name = heading || `column ${index + 1}`
      return { ...readHeading(heading, cells), index, heading, name, cells }
    })
    this.defaults = readTitle(title)
    for (const role of ['id', 'status', 'operator', 'unit'] as const)
      this.use(role, this.having(role))
    this.use('reason', this.having('reason').slice(0, 1))
    this.chooseDeltaV()
    this.chooseTime()
  }

  get(use: ColumnUse): LogColumn | undefined {
    return this.used.get(use)
  }

  /** Undefined if the cell is empty, or there is no such column. */
  textIn({ cells }: SheetRow, use: ColumnUse): string | undefined {
    const column = this.get(use)
    return (column && cells.at(column.index)) || undefined
  }

  useOf(column: LogColumn): ColumnUse | undefined {
    return [...this.used].find(([, each]) => each === column)?.[0]
  }

  readings(): ColumnReading[] {
    return this.all
      .filter(({ heading, cells }) => heading !== '' || cells.length > 0)
      .map((column) => {
        const use = this.useOf(column)
        return { heading: column.heading, readAs: use ? this.describeUse(use, column) : null }
      })
  }

  private chooseDeltaV(): void {
    const doubtful = this.all.find(({ doubt }) => doubt?.about === 'Δv')
    if (doubtful?.doubt)
      throw this.refusal(`"${doubtful.name}" ${doubtful.doubt.message}, and otherwise remove it`)

    const sizes = this.having('size')
    const components = this.having(...AXES)
    const isVectorAchieved = components.some(({ isAchieved }) => isAchieved)
    const achieved = sizes.filter(({ isAchieved }) => isAchieved)
    const others = sizes.filter(({ isAchieved }) => !isAchieved)
    this.use('achieved', achieved)
    if (!isVectorAchieved) this.use('size', others)
    for (const axis of AXES) this.use(axis, preferAchieved(components).filter(hasRole(axis)))
    if (this.get('x')) this.use('frame', this.having('frame'))
    if (sizes.length + components.length === 0) {
      throw this.refusal(
        'the header has no Δv column; add deltaVMps, or deltaVR, deltaVT and deltaVN',
      )
    }
  }

  /** The middle of the burn is best, then its ignition, then a time that does not say which it is. */
  private chooseTime(): void {
    const filled = this.having(...CLOCKS).filter(({ cells }) => cells.length > 0)
    const clocks = preferAchieved(filled.length > 0 ? filled : this.having(...CLOCKS).slice(0, 1))
    const best = (['centre', 'ignition', 'time'] as const).find((role) =>
      clocks.some(hasRole(role)),
    )
    const isRival = ({ role }: LogColumn): boolean =>
      role === best || (best === 'centre' && role === 'time')
    if (best) this.use(best, clocks.filter(isRival))
    if (best === 'ignition') {
      this.use('cutoff', clocks.filter(hasRole('cutoff')))
      if (!this.get('cutoff')) this.use('durationS', this.having('durationS'))
    }
    this.use('date', preferAchieved(this.having('date')))
    if (best ?? this.get('date')) this.use('timeSystem', this.having('timeSystem'))
  }

  private describeUse(use: ColumnUse, column: LogColumn): string {
    const unit = this.unitsOf(column)
    const system = this.systemsOf(column)
    const beside = this.get('achieved') && this.get('size') ? ', where none achieved is given' : ''
    switch (use) {
      case 'id':
        return 'burn'
      case 'status':
      case 'operator':
        return use
      case 'reason':
        return 'note'
      case 'unit':
        return 'unit of Δv'
      case 'frame':
        return 'frame of the Δv vector'
      case 'timeSystem':
        return 'time system'
      case 'durationS':
        return 'duration, in s'
      case 'achieved':
        return `achieved Δv, in ${unit}`
      case 'size':
        return `Δv, in ${unit}${beside}`
      case 'r':
      case 't':
      case 'n':
        return `Δv along ${use.toUpperCase()} of RTN, in ${unit}${beside}`
      case 'x':
      case 'y':
      case 'z':
        return `Δv along ${use} of GCRF, in ${unit}${beside}`
      case 'date':
        return 'date'
      case 'time':
      case 'centre':
        return `time, in ${system}`
      case 'cutoff':
        return `time of cut-off, in ${system}`
      case 'ignition':
        return (this.get('cutoff') ?? this.get('durationS'))
          ? `time of ignition, in ${system}; the burn is recorded at its midpoint`
          : `time, in ${system}; with no cut-off or duration, ignition is taken as the burn's midpoint`
    }
  }

  private unitsOf({ unit, cells }: LogColumn): string {
    if (!unit && this.get('unit')) return "each row's unit"
    const usual = unit ?? this.defaults.unit ?? METRES_PER_SECOND
    return namesIn(cells, usual.symbol, (cell) => splitUnit(cell).unit?.symbol)
  }

  private systemsOf({ system, cells }: LogColumn): string {
    if (!system && this.get('timeSystem')) return "each row's time system"
    const usual = system ?? this.get('date')?.system ?? this.defaults.system ?? UTC
    return namesIn(cells, usual.name, (cell) => splitTimeSystem(cell).system?.name)
  }

  private having(...roles: readonly ColumnRole[]): LogColumn[] {
    return this.all.filter((column) => roles.some((role) => role === column.role))
  }

  private use(use: ColumnUse, candidates: readonly LogColumn[]): void {
    const [first, second] = candidates
    if (candidates.length > 1)
      throw this.refusal(`"${first.name}" and "${second.name}" mean the same; keep one`)
    if (candidates.length > 0) this.used.set(use, first)
  }

  private refusal(message: string): InputError {
    return InputError.inFile(this.place, message)
  }
}

function hasRole(role: ColumnRole): (column: LogColumn) => boolean {
  return (column) => column.role === role
}

function preferAchieved(columns: readonly LogColumn[]): readonly LogColumn[] {
  const achieved = columns.filter(({ isAchieved }) => isAchieved)
  return achieved.length > 0 ? achieved : columns
}

/** The units or systems that the cells name, with `usual` for those that name none. */
function namesIn(
  cells: readonly string[],
  usual: string,
  nameIn: (cell: string) => string | undefined,
): string {
  return [...new Set(cells.map((cell) => nameIn(cell) ?? usual))].join(' or ') || usual
}
