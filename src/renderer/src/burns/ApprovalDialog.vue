<script setup lang="ts">
/** Shows what is being approved and how it checks out. Each failed check must be acknowledged. */
import { computed, reactive } from 'vue'
import { CHECK_TITLES, type ApprovalReview, type CheckResult } from '../../../shared/approval'
import type { BurnReport } from '../../../shared/plan'
import { call } from '../core/bridge'
import { counted, dateTime, deltaV, mass } from '../core/format'
import { useQuery } from '../core/useQuery'
import AcknowledgeBox from '../ui/AcknowledgeBox.vue'
import DataTable from '../ui/DataTable.vue'
import FactList from '../ui/FactList.vue'
import QueryResult from '../ui/QueryResult.vue'
import SignedDialog from '../ui/SignedDialog.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import {
  epochColumn,
  numberColumn,
  quantityColumn,
  textColumn,
  type TableColumn,
} from '../ui/table'

const props = defineProps<{ planId: number; burns: readonly Pick<BurnReport, 'id'>[] }>()

// Fixed as the dialog opens, so that what is signed is what was shown.
const ids = props.burns.map(({ id }) => id)
const review = useQuery('burns.review', () => ({ planId: props.planId, ids }))

/** Acknowledgements by message, so that a check whose result changes must be acknowledged again. */
const ticked = reactive<Record<string, boolean | undefined>>({})
const failed = computed(() => review.data?.checks.filter(({ passed }) => !passed) ?? [])
const isTicked = ({ message }: CheckResult): boolean => ticked[message] ?? false
const isReady = computed(
  () => review.data !== null && !review.isStale && !review.error && failed.value.every(isTicked),
)

const columnsFor = (burns: readonly BurnReport[]): TableColumn<BurnReport>[] => [
  textColumn('id', 'Burn'),
  epochColumn('Centred on', 'second'),
  quantityColumn('deltaVMps', 'Δv', 'm/s', burns, 4),
  numberColumn('durationS', 'Lasts', 's', 1),
  quantityColumn('propellantKg', 'Uses', 'kg', burns, 3),
  numberColumn('propellantLeftKg', 'Leaves', 'kg', 3),
]

function totalsOf(data: ApprovalReview): Record<string, string> {
  return {
    Burns: `${data.burns.length} on ${counted(data.satellites, 'satellite')}`,
    'First ignition, UTC': data.span ? dateTime(data.span.from) : '–',
    'Last cut-off, UTC': data.span ? dateTime(data.span.to) : '–',
    'Δv in all': deltaV(data.deltaVMps),
    'Propellant in all': mass(data.propellantKg),
  }
}

function approve(signature: { operator: string; reason: string }): Promise<unknown> {
  const acknowledged = failed.value.filter(isTicked).map(({ code }) => code)
  const request = { planId: props.planId, ids, acknowledged, ...signature }
  // A refusal means that a check has failed since it was shown.
  return call('burns.decide', { ...request, decision: 'approved' }).catch((error: unknown) => {
    review.retry()
    throw error
  })
}
</script>

<template>
  <SignedDialog
    :title="`Approve: ${ids.length === 1 ? ids[0] : counted(ids.length, 'burn')}`"
    action="Approve"
    :is-blocked="!isReady"
    :perform="approve"
  >
    <QueryResult v-slot="{ data }" :query="review">
      <FactList across :facts="totalsOf(data)" />
      <div class="burns">
        <DataTable label="Burns to approve" :columns="columnsFor(data.burns)" :rows="data.burns" />
      </div>
      <ul aria-label="Checks">
        <li v-for="check in data.checks" :key="check.code">
          <span class="row">
            <StatusSymbol :status="check.passed ? 'normal' : 'serious'" />
            {{ CHECK_TITLES[check.code] }}
          </span>
          <span :class="{ muted: check.passed }">{{ check.message }}</span>
          <AcknowledgeBox v-if="!check.passed" v-model="ticked[check.message]">
            Acknowledge<span class="unseen">: {{ CHECK_TITLES[check.code] }}</span>
          </AcknowledgeBox>
        </li>
      </ul>
    </QueryResult>
    <p class="muted">
      An approved burn keeps its time and vector through every replan.
      <template v-if="failed.length > 0">The log keeps what you acknowledge.</template>
    </p>
  </SignedDialog>
</template>

<style scoped>
.burns {
  display: flex;
  max-height: 24vh;
  border-block: 1px solid var(--line);
}

ul {
  display: grid;
  gap: 0.35rem;
  width: 58rem;
}

li {
  display: grid;
  grid-template-columns: 12rem 1fr auto;
  gap: 0.8rem;
  align-items: start;
}
</style>
