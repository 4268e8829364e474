<script setup lang="ts">
/** What a new revision asks of the operator, each item with its action. An item goes once it is dealt with. */
import { X } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import { RouterLink } from 'vue-router'
import { listed } from '../../../shared/wording'
import ApprovalDialog from '../burns/ApprovalDialog.vue'
import { routeToBurn } from '../burns/burnState'
import { counted } from '../core/format'
import { useQuery } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import ChangesDialog from '../history/ChangesDialog.vue'
import IconButton from '../ui/IconButton.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import { useDialog } from './dialogStore'

const props = defineProps<{ plan: OpenPlan }>()

const shell = useDialog()
const dialog = ref<'approve' | 'changes' | null>(null)
const isShown = ref(false)
watch(
  () => props.plan,
  (plan, last) => {
    isShown.value = plan.constellationId === last.constellationId
    dialog.value = null
  },
)
const query = useQuery('plan.summary', () => (isShown.value ? { planId: props.plan.planId } : null))
const summary = computed(() =>
  isShown.value && query.data?.planId === props.plan.planId ? query.data : null,
)

const retries = computed(() => {
  const all = summary.value?.retries ?? []
  const names = listed([...new Set(all.map(({ satellite }) => satellite))])
  if (all.every(({ isAdded }) => isAdded))
    return `${all.length > 1 ? 'Retries' : 'Retry'} of ${names} added`
  return `${names} ${all.length > 1 ? 'make' : 'makes'} up for it with a later burn`
})
</script>

<template>
  <section v-if="summary || query.error" class="row" aria-label="Replan summary" aria-live="polite">
    <b>Revision {{ plan.revision }}</b>
    <p v-if="!summary" class="failure">{{ query.error }}</p>
    <ul v-else>
      <li v-if="summary.retries.length > 0">
        <StatusSymbol status="standby" />{{ retries }}.
        <RouterLink :to="routeToBurn(summary.retries[0])"
          >Open {{ summary.retries.length > 1 ? 'the first' : 'the retry' }}</RouterLink
        >
      </li>
      <li v-if="summary.unapproved.length > 0">
        <StatusSymbol status="caution" />{{ counted(summary.unapproved.length, 'burn') }} of
        correction {{ summary.unapproved[0].campaign }}
        {{ summary.unapproved.length > 1 ? 'need' : 'needs' }} approval.
        <button class="link" @click="dialog = 'approve'">Review and approve…</button>
      </li>
      <li v-if="summary.conflicts.length > 0">
        <StatusSymbol status="caution" />{{ counted(summary.conflicts.length, 'conflict') }}.
        <RouterLink :to="routeToBurn(summary.conflicts[0])"
          >Open {{ summary.conflicts[0].id }}</RouterLink
        >
      </li>
      <li v-if="summary.unfunded.length > 0">
        <StatusSymbol status="serious" />{{ counted(summary.unfunded.length, 'burn') }} unfunded.
        <RouterLink to="/budgets">See the budgets</RouterLink>
      </li>
      <li v-if="summary.newWarnings > 0">
        <StatusSymbol status="caution" /><button class="link" @click="shell.open = 'warnings'">
          {{ counted(summary.newWarnings, 'new warning') }}
        </button>
      </li>
      <li>
        <button class="link" @click="dialog = 'changes'">
          {{ summary.changedBurns > 0 ? counted(summary.changedBurns, 'burn') : 'No burn' }} changed
        </button>
      </li>
    </ul>
    <IconButton class="push" label="Dismiss the summary" :icon="X" @click="isShown = false" />
    <ApprovalDialog
      v-if="summary && dialog === 'approve'"
      :plan-id="plan.planId"
      :burns="summary.unapproved"
      @close="dialog = null"
    />
    <ChangesDialog v-else-if="dialog === 'changes'" :of="plan" @close="dialog = null" />
  </section>
</template>

<style scoped>
section {
  gap: 1.2rem;
  padding: 0.15rem var(--gap);
  border-bottom: 1px solid var(--line);
  background: var(--raised);
}

b {
  flex: none;
}

ul {
  display: flex;
  flex-wrap: wrap;
  gap: 0.1rem 1.6rem;
}

li {
  display: flex;
  align-items: center;
  gap: 0.4rem;
}
</style>
