import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import { messageOf } from '../../../shared/Failure'
import type { PlanReport } from '../../../shared/plan'
import type { ConstellationEntry, JobProgress, WorkspaceSummary } from '../../../shared/views'
import { HOST_STOPPED, call, listen } from './bridge'
import { atStart, remember } from './preferences'

/** A constellation's latest plan. */
export interface OpenPlan extends PlanReport {
  readonly planId: number
  readonly constellationId: number
  readonly revision: number
}

export const useWorkspace = defineStore('workspace', () => {
  const summary = shallowRef<WorkspaceSummary | null>(null)
  const plan = shallowRef<OpenPlan | null>(null)
  const job = shallowRef<JobProgress | null>(null)
  const error = ref<string | null>(null)
  /** Who signs new entries. */
  const operator = ref('')
  let chosenId: number | undefined
  let refreshes = 0

  /** Reads the workspace again, and switches to a constellation if one is given. */
  async function refresh(constellationId = chosenId): Promise<void> {
    const turn = ++refreshes
    chosenId = constellationId
    try {
      const described = await call('workspace.describe', {})
      job.value = described.job
      const { constellations } = described
      const entry =
        constellations.find(({ id }) => id === chosenId) ??
        constellations.find(({ uid }) => uid === atStart.constellation) ??
        constellations.at(0)
      const opened = entry ? await open(entry) : null
      if (turn !== refreshes) return
      chosenId = entry?.id
      if (entry && entry.id !== plan.value?.constellationId) remember({ constellation: entry.uid })
      summary.value = described
      operator.value ||= described.operator
      plan.value = opened
      error.value = null
    } catch (caught) {
      if (turn === refreshes) error.value = messageOf(caught)
    }
  }

  async function open({ id, planId, revision }: ConstellationEntry): Promise<OpenPlan> {
    if (plan.value?.planId === planId) return plan.value
    return { ...(await call('plan.get', { planId })), planId, constellationId: id, revision }
  }

  async function createPlan(draft: unknown, constellationId: number | null): Promise<void> {
    const { id } = await call('plan.create', { draft, constellationId })
    await refresh(id)
  }

  /** Plans the open constellation's next revision, from its scenario as it stands. */
  async function replan(): Promise<void> {
    if (plan.value) await createPlan(plan.value.scenario, plan.value.constellationId)
  }

  listen((event) => {
    if (event.type === 'job') job.value = event.job
    if (event.type === 'job-failed') error.value = event.message
    if (event.type === 'disconnected') error.value = HOST_STOPPED
    if (event.type === 'workspace-changed') void refresh()
  })
  void refresh()

  const constellations = computed(() => summary.value?.constellations ?? [])
  const archived = computed(() => summary.value?.archived ?? [])
  const cancelJob = (): Promise<null> => call('job.cancel', {})
  return {
    summary,
    constellations,
    archived,
    plan,
    job,
    error,
    operator,
    refresh,
    createPlan,
    replan,
    cancelJob,
  }
})
