import { defineStore } from 'pinia'
import { computed, reactive, ref, shallowRef } from 'vue'
import { describeLayout } from '../../../shared/layout'
import type { Scenario } from '../../../shared/scenario'
import { formatWalker, parseWalker, type Lattice } from '../../../shared/walker'
import { clockMs } from '../core/clock'
import { DAY_MS, date, floorTo } from '../core/format'
import { toDraft, toForm, type Entries, type Form } from '../scenario/form'

const LATTICE_KEYS = ['planes', 'satellitesPerPlane', 'configuration'] as const
const STAR = ['lattice.planeSpacingDeg', 'lattice.phaseStepDeg']
const SHAPE = [
  'orbit.semiMajorAxisKm',
  'orbit.altitudeKm',
  'orbit.eccentricity',
  'orbit.inclinationDeg',
]

/** The design being worked on. It outlives the view, and is stored only by planning it. */
export const useDesign = defineStore('design', () => {
  const base = shallowRef<Scenario | null>(null)
  const form = reactive<Form>({ forces: '', entries: {}, lists: [] })
  const draft = computed(() => {
    if (!base.value) return null
    // The base scenario's slot rates hold only for its own a, e and i.
    const given = toForm(base.value).entries
    const isSameOrbit = SHAPE.every((path) => form.entries[path] === given[path])
    const rates: Entries = isSameOrbit
      ? {}
      : { 'orbit.raanRateDegPerDay': '', 'orbit.phaseRateDegPerDay': '' }
    return toDraft(base.value, { ...form, entries: { ...form.entries, ...rates } })
  })
  /** What is in the Walker box while it is not yet a pattern. */
  const unfinishedWalker = ref<string | null>(null)

  const walker = computed({
    get: () => {
      const lattice = Object.fromEntries(
        LATTICE_KEYS.map((key) => [key, Number(form.entries[`lattice.${key}`])]),
      )
      const isStar = STAR.some((path) => form.entries[path] !== '')
      const text = formatWalker(lattice as unknown as Lattice)
      return unfinishedWalker.value ?? (parseWalker(text) && !isStar ? text : '')
    },
    set: (text) => {
      const lattice = parseWalker(text)
      for (const key of LATTICE_KEYS)
        if (lattice) form.entries[`lattice.${key}`] = String(lattice[key])
      if (lattice) for (const path of STAR) form.entries[path] = ''
      unfinishedWalker.value = lattice ? null : text
    },
  })

  /** Copies a scenario, without its real fleet or any setting that names a satellite. */
  function startFrom(origin: Scenario): void {
    const blackouts = origin.constraints.blackouts.filter(({ satellite }) => !satellite)
    const constraints = { ...origin.constraints, blackouts }
    const scenario = { ...origin, fleet: undefined, spacecraftOverrides: [], constraints }
    base.value = scenario
    unfinishedWalker.value = null
    Object.assign(form, toForm(scenario))
  }

  function set(values: Readonly<Record<string, number>>): void {
    for (const [path, value] of Object.entries(values))
      form.entries[path] = String(Number(value.toFixed(4)))
  }

  function setAxis(semiMajorAxisKm: number): void {
    form.entries['orbit.altitudeKm'] = ''
    set({ 'orbit.semiMajorAxisKm': semiMajorAxisKm })
  }

  /**
   * The design as a new scenario. It starts tomorrow, unless its epoch is later or its slots
   * are tied to that epoch, and is renamed if its layout has changed.
   */
  function toProposal(scenario: Scenario): Scenario {
    const { name, epoch, slots, orbit, strategy } = scenario
    const tomorrowMs = floorTo(clockMs(), DAY_MS) + DAY_MS
    const isKept =
      slots !== undefined ||
      orbit.phaseRateDegPerDay !== undefined ||
      Date.parse(epoch) > tomorrowMs
    const layout = describeLayout(scenario)
    return {
      ...scenario,
      name: layout === describeLayout(base.value ?? scenario) ? name : layout,
      epoch: isKept ? epoch : new Date(tomorrowMs).toISOString(),
      strategy: { ...strategy, notBefore: isKept ? date(tomorrowMs) : undefined },
    }
  }

  return { toProposal, base, form, draft, walker, unfinishedWalker, startFrom, set, setAxis }
})
