<script setup lang="ts">
import { computed, ref } from 'vue'
import { BOX_FIELDS, describeDeviation, inUnitOf, titleOf } from '../../../shared/box'
import type { MovePreview } from '../../../shared/operations'
import type { BurnReport } from '../../../shared/plan'
import { call } from '../core/bridge'
import { HOUR_MS, dateTime, signed } from '../core/format'
import { useQuery } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import { themedLine, type ChartLine } from '../charts/chartStyle'
import FactList from '../ui/FactList.vue'
import LabelledField from '../ui/LabelledField.vue'
import PlainNotice from '../ui/PlainNotice.vue'
import QueryResult from '../ui/QueryResult.vue'
import SignedDialog from '../ui/SignedDialog.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import TimeChart from '../charts/TimeChart.vue'

const props = defineProps<{ plan: OpenPlan; burn: BurnReport }>()
const target = { planId: props.plan.planId, id: props.burn.id }

const steps = ref(0)
const offered = useQuery('burns.opportunities', () => target)
const choices = computed(() =>
  [...(offered.data ?? []), { steps: 0, timeMs: props.burn.timeMs }].sort(
    (a, b) => a.steps - b.steps,
  ),
)
const preview = useQuery('burns.previewMove', () =>
  steps.value === 0 ? null : { ...target, steps: steps.value },
)

function linesOf({ before, after, limit }: MovePreview): ChartLine[] {
  const inUnit = (points: MovePreview['after']): MovePreview['after'] =>
    points.map(([timeMs, deg]) => [timeMs, inUnitOf(limit, deg)])
  return [
    { ...themedLine('As planned', inUnit(before), 'muted'), isDashed: true },
    themedLine('Moved', inUnit(after), 'text'),
  ]
}
</script>

<template>
  <SignedDialog
    :title="`Move ${burn.id}`"
    action="Move and replan"
    :is-blocked="steps === 0 || preview.isStale || preview.error !== null"
    :perform="(signature) => call('burns.move', { ...target, steps, ...signature })"
  >
    <LabelledField v-model="steps" label="Opportunity">
      <option v-for="choice in choices" :key="choice.steps" :value="choice.steps">
        {{ dateTime(choice.timeMs) }} UTC ({{
          choice.steps ? `${signed((choice.timeMs - burn.timeMs) / HOUR_MS, 1)} h` : 'as planned'
        }})
      </option>
    </LabelledField>
    <div class="stack effect">
      <PlainNotice v-if="steps === 0">{{
        offered.error ?? 'Choose another time to see what it does in the box.'
      }}</PlainNotice>
      <QueryResult v-else v-slot="{ data }" :query="preview">
        <TimeChart
          :name="`Off in ${titleOf(data.limit)}`"
          :unit="BOX_FIELDS[data.limit.field].unit.trim()"
          has-legend
          has-own-window
          :lines="linesOf(data)"
          :box="data.limit.given"
          :span="{ startMs: data.after[0][0], endMs: data.after[data.after.length - 1][0] }"
        />
        <FactList
          across
          :facts="{
            'Worst, as planned': describeDeviation(data.limit, data.worstBeforeDeg),
            'Worst, moved': describeDeviation(data.limit, data.worstAfterDeg),
            'Change in Δv, whole plan': `${signed(data.extraDeltaVMps, 3)} m/s`,
          }"
        />
        <p v-if="data.leavesBox" class="row">
          <StatusSymbol status="serious" />It would leave the box.
        </p>
        <p v-for="{ rule, message } in data.conflicts" :key="rule" class="row">
          <StatusSymbol status="caution" />{{ message }}.
        </p>
      </QueryResult>
    </div>
    <p v-if="preview.data?.conflicts.length" class="muted">
      Other burns that are not yet approved give way to it where they can.
    </p>
    <p v-if="burn.status === 'approved'" class="muted">Once moved, it needs approving again.</p>
  </SignedDialog>
</template>

<style scoped>
.effect {
  gap: 0.5rem;
  width: 52rem;
  height: 24rem;
}
</style>
