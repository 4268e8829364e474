import { defineStore } from 'pinia'
import { reactive } from 'vue'
import type { Scenario } from '../../../shared/scenario'
import { toEntries, type Entries } from './form'

/** What was typed but not yet planned, so that a look at another view does not lose it. */
export const useDrafts = defineStore('drafts', () => {
  const drafts = new Map<number | null, { origin: string; entries: Entries }>()

  /** Starts afresh if the stored scenario is no longer the one that was being edited. */
  function entriesFor(constellationId: number | null, scenario: Scenario): Entries {
    const origin = JSON.stringify(scenario)
    const kept = drafts.get(constellationId)
    if (kept?.origin === origin) return kept.entries
    const entries = reactive(toEntries(scenario))
    drafts.set(constellationId, { origin, entries })
    return entries
  }

  return { entriesFor, discard: (constellationId: number | null) => drafts.delete(constellationId) }
})
