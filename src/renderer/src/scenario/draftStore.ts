import { defineStore } from 'pinia'
import { reactive, shallowRef, watch } from 'vue'
import type { Scenario } from '../../../shared/scenario'
import { toForm, type Form } from './form'

type Drafts = [constellationId: number | null, { origin: string; form: Form }][]

const KEY = 'drafts'

/** Unsaved edits of the scenario form, kept while other views are visited. */
export const useDrafts = defineStore('drafts', () => {
  // The window's own storage outlives a crash or a reload of its page.
  const drafts = reactive(new Map(JSON.parse(sessionStorage.getItem(KEY) ?? '[]') as Drafts))
  watch(drafts, () => sessionStorage.setItem(KEY, JSON.stringify([...drafts])))
  /** A scenario handed over by the Design view or from a template, to fill the form for a new constellation. */
  const proposal = shallowRef<Scenario | null>(null)

  /** Starts afresh if the stored scenario is no longer the one that was being edited. */
  function formFor(constellationId: number | null, scenario: Scenario): Form {
    const origin = JSON.stringify(scenario)
    const kept = drafts.get(constellationId)
    if (kept?.origin === origin) return kept.form
    const form = reactive(toForm(scenario))
    drafts.set(constellationId, { origin, form })
    return form
  }

  function discard(constellationId: number | null): void {
    drafts.delete(constellationId)
    if (constellationId === null) proposal.value = null
  }

  return { proposal, formFor, discard }
})
