<script setup lang="ts">
import { computed, ref } from 'vue'
import type { FuelHistory, RevisionForecast } from '../../../shared/operations'
import { dateTime, runsOut } from '../core/format'
import { useSelection } from '../core/selectionStore'
import { useQuery } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import { themedLine, type ChartLine } from '../charts/chartStyle'
import DataTable from '../ui/DataTable.vue'
import QueryResult from '../ui/QueryResult.vue'
import { derivedColumn, numberColumn, type TableColumn } from '../ui/table'
import TimeChart from '../charts/TimeChart.vue'
import ViewPanel from '../ui/ViewPanel.vue'
import ChangesDialog from './ChangesDialog.vue'
import LedgerPanel from './LedgerPanel.vue'
import ThrusterPanel from './ThrusterPanel.vue'

const props = defineProps<{ plan: OpenPlan }>()
const { planId } = props.plan
const selection = useSelection()
const againstPlanId = ref<number | null>(null)
const changesOf = ref<RevisionForecast | null>(null)
const history = useQuery('ledger.history', () => ({
  planId,
  satellite: selection.satellite,
  againstPlanId: againstPlanId.value,
}))
const against = computed(
  () =>
    history.data?.revisions.find((each) => each.planId === againstPlanId.value) ??
    history.data?.revisions[0],
)

function linesOf({ actual, forecast, planned, thruster }: FuelHistory): ChartLine[] {
  return [
    themedLine(`Revision ${against.value?.revision ?? ''}`, planned, 'accent'),
    themedLine(thruster.simulated ? 'Actual (simulated)' : 'Actual', actual, 'text'),
    { ...themedLine('Forecast', forecast, 'text'), isDashed: true },
  ]
}

const columns: TableColumn<RevisionForecast>[] = [
  { key: 'revision', title: '#', value: (row) => row.revision },
  derivedColumn('made', 'Made', (row) => dateTime(row.createdAt), 'UTC'),
  numberColumn('finalPropellantKg', 'Left at its end', 'kg', 2),
  derivedColumn('depletion', 'Runs out', (row) => runsOut(row.depletion), 'UTC'),
  derivedColumn('changes', 'Burns', () => ''),
]
</script>

<template>
  <div class="view history">
    <LedgerPanel :plan-id="planId" />
    <div class="stack side">
      <QueryResult v-slot="{ data }" :query="history">
        <ViewPanel title="Actual against planned" class="chart">
          <TimeChart
            name="Propellant"
            unit="kg"
            has-legend
            :lines="linesOf(data)"
            :span="plan"
            :burns-of="selection.satellite"
          />
        </ViewPanel>
        <ViewPanel title="Forecast by revision" class="revisions">
          <template #tools><span class="muted">select one to compare with</span></template>
          <DataTable
            label="Revisions"
            :columns="columns"
            :rows="data.revisions.toReversed()"
            :row-key="(row) => row.planId"
            :selected="againstPlanId"
            @select="againstPlanId = $event.planId"
          >
            <template #changes="{ row }">
              <button
                v-if="row.revision > 1"
                class="link"
                :aria-label="`What changed in revision ${row.revision}`"
                @click.stop="changesOf = row"
              >
                What changed
              </button>
            </template>
          </DataTable>
        </ViewPanel>
        <ThrusterPanel
          :plan-id="planId"
          :satellite="selection.satellite"
          :thruster="data.thruster"
        />
      </QueryResult>
    </div>
    <ChangesDialog v-if="changesOf" :of="changesOf" @close="changesOf = null" />
  </div>
</template>

<style scoped>
.history {
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) minmax(38rem, 38%);
}

.side {
  gap: var(--gap);
}

.chart {
  flex: 3 1 0;
}

.revisions {
  flex: 2 1 0;
}
</style>
