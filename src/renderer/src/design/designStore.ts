import { defineStore } from 'pinia'
import { computed, reactive, shallowRef } from 'vue'
import { describeLayout } from '../../../shared/layout'
import type { Scenario } from '../../../shared/scenario'
import { proposeEntry, toDraft, toForm, type Entries, type Form } from '../scenario/form'
import { asProposal } from './proposal'

const SHAPE = [
  'orbit.semiMajorAxisKm',
  'orbit.altitudeKm',
  'orbit.eccentricity',
  'orbit.inclinationDeg',
]

/** The design being worked on. It outlives the view, and is stored only by planning it. */
export const useDesign = defineStore('design', () => {
  const base = shallowRef<Scenario | null>(null)
  const form = reactive<Form>({ kind: null, leading: [], forces: '', entries: {}, lists: [] })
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
  /** Copies a scenario, without its real fleet or any setting that names a satellite. */
  function startFrom(origin: Scenario): void {
    const blackouts = origin.constraints.blackouts.filter(({ satellite }) => !satellite)
    const constraints = { ...origin.constraints, blackouts }
    const scenario = { ...origin, fleet: undefined, spacecraftOverrides: [], constraints }
    base.value = scenario

    Object.assign(form, toForm(scenario))
  }

  function set(values: Readonly<Record<string, number>>): void {
    for (const [path, value] of Object.entries(values))
      proposeEntry(form, path, String(Number(value.toFixed(4))))
  }

  function setAxis(semiMajorAxisKm: number): void {
    set({ 'orbit.semiMajorAxisKm': semiMajorAxisKm })
  }

  /** The design as a new scenario, which is renamed if its layout has changed. */
  function toProposal(scenario: Scenario): Scenario {
    const layout = describeLayout(scenario)
    return {
      ...asProposal(scenario),
      name: layout === describeLayout(base.value ?? scenario) ? scenario.name : layout,
    }
  }

  return { toProposal, base, form, draft, startFrom, set, setAxis }
})
