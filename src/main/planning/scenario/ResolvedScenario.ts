import type { Constraints, Member, Scenario, Spacecraft } from '../../../shared/scenario'
import { withEarthData } from '../../astro/environment/earthData'
import type { Environment } from '../../astro/environment/Environment'
import type { Dynamics } from '../../astro/forces/ForceModel'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { createPropagator } from '../../astro/propagation/NumericalPropagator'
import type { Propagator } from '../../astro/propagation/Propagator'
import { DAY_S, later, parseUtc, type Instant } from '../../astro/time/Instant'
import { exhaustSpeedMps } from '../fuel/rocket'
import type { Slot } from '../slots/Slot'

/**
 * A checked scenario in the planner's terms: instants, slots, spacecraft and propagators. Slots are
 * generated on first use, since a worker that is handed its satellites never needs the rest.
 */
export class ResolvedScenario {
  readonly start: Instant
  readonly horizonDays: number
  /** No correction that may be put off begins before this. */
  readonly notBefore: Instant
  readonly strategy: Scenario['strategy']
  readonly box: Scenario['box']
  readonly constraints: Constraints
  readonly budget: Scenario['budget']
  /** Whether the satellites are observed ones. If not, every slot holds an ideal one. */
  readonly isRealFleet: boolean
  private readonly members: ReadonlyMap<string, Member>
  private readonly overrides: ReadonlyMap<string, Scenario['spacecraftOverrides'][number]>
  private commonPropagator?: Propagator
  private generated?: readonly Slot[]
  private occupied?: ReadonlyMap<string, Slot>

  constructor(
    /** As it was written, to store and to send to a worker. */
    readonly source: Scenario,
    readonly environment: Environment,
    private readonly generateSlots: () => readonly Slot[],
  ) {
    this.start = parseUtc(source.epoch)
    this.horizonDays = source.horizonDays
    this.notBefore = parseUtc(source.strategy.notBefore ?? source.epoch)
    this.strategy = source.strategy
    this.box = source.box
    this.constraints = source.constraints
    this.budget = source.budget
    this.isRealFleet = source.fleet !== undefined
    this.members = new Map(source.fleet?.map((member) => [member.satellite, member]))
    this.overrides = new Map(source.spacecraftOverrides.map((own) => [own.satellite, own]))
  }

  get end(): Instant {
    return later(this.start, this.horizonDays * DAY_S)
  }

  /** Vacant ones too, each under its own name. */
  get allSlots(): readonly Slot[] {
    return (this.generated ??= this.generateSlots())
  }

  /** The slots that hold a satellite, each under that satellite's id. */
  get slots(): Slot[] {
    return [...this.slotsBySatellite().values()]
  }

  /** The slot whose period the fleet shares, as the paper's first satellite sets it (Eq. 3). */
  get referenceSlot(): Slot {
    return this.allSlots[0]
  }

  /** The reference slot, for a satellite that has none. */
  slotOf(satellite: string): Slot {
    return this.slotsBySatellite().get(satellite) ?? this.referenceSlot
  }

  /** With no satellite named, the spacecraft that the fleet has in common. So too for its forces. */
  spacecraftOf(satellite = ''): Spacecraft {
    const [common, own] = [this.source.spacecraft, this.overrides.get(satellite)]
    return {
      ...common,
      dryMassKg: own?.dryMassKg ?? common.dryMassKg,
      propellantKg: own?.propellantKg ?? common.propellantKg,
      ispS: own?.ispS ?? common.ispS,
      thrustN: own?.thrustN ?? common.thrustN,
    }
  }

  forceSpecOf(satellite = ''): Dynamics {
    const spacecraft = this.spacecraftOf(satellite)
    const { areaM2, dragAreaM2, dryMassKg, propellantKg } = spacecraft
    const fitted = this.members.get(satellite)
    return {
      forces: this.source.forces,
      spaceWeather: this.source.spaceWeather,
      body: {
        reflectivity: fitted?.reflectivity ?? spacecraft.reflectivity,
        yBiasNmps2: fitted?.yBiasNmps2,
        radialPressureNmps2: fitted?.radialPressureNmps2,
        areaM2,
        dragAreaM2,
        dragCoefficient: fitted?.dragCoefficient ?? spacecraft.dragCoefficient,
        massKg: dryMassKg + propellantKg,
        engine: { exhaustSpeedMps: exhaustSpeedMps(spacecraft), dryMassKg },
      },
    }
  }

  propagatorOf(satellite?: string): Propagator {
    if (satellite === undefined) return (this.commonPropagator ??= this.propagatorOf(''))
    return createPropagator(this.forceSpecOf(satellite), this.environment)
  }

  /** In time order. None for an ideal satellite. */
  observedStatesOf(satellite: string): OrbitState[] {
    const parse = (text: string): Instant =>
      withEarthData(this.environment.earth, () => parseUtc(text))
    return (this.members.get(satellite)?.states ?? [])
      .map((state) => ({ ...state, epoch: parse(state.epoch) }))
      .sort((a, b) => a.epoch - b.epoch)
  }

  withHorizon(horizonDays: number): ResolvedScenario {
    return new ResolvedScenario(
      { ...this.source, horizonDays },
      this.environment,
      () => this.allSlots,
    )
  }

  private slotsBySatellite(): ReadonlyMap<string, Slot> {
    return (this.occupied ??= new Map(
      occupy(this.allSlots, this.source.fleet).map((slot) => [slot.id, slot]),
    ))
  }
}

/** Every slot for an ideal lattice; for a real fleet, those that it holds, under its satellites' ids. */
export function occupy(slots: readonly Slot[], fleet: Scenario['fleet']): readonly Slot[] {
  if (!fleet) return slots
  const holders = new Map(fleet.map(({ slot, satellite }) => [slot, satellite]))
  return slots.flatMap((slot) => {
    const id = holders.get(slot.id)
    return id === undefined ? [] : [{ ...slot, id }]
  })
}
