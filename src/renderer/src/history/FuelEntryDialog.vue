<script setup lang="ts">
import { computed, ref } from 'vue'
import { OTHER_USES, type OtherUse } from '../../../shared/operations'
import type { ObservedManeuver } from '../../../shared/tracking'
import { call } from '../core/bridge'
import { clockMs } from '../core/clock'
import { dateTime, titled } from '../core/format'
import { parseDeltaV, parseNumber } from '../core/parseInput'
import LabelledField from '../ui/LabelledField.vue'
import SignedDialog from '../ui/SignedDialog.vue'

const props = defineProps<{ planId: number; satellite: string; seen?: ObservedManeuver }>()
const kind = ref<OtherUse | 'gauging'>(props.seen ? 'relocation' : 'collision-avoidance')
const epoch = ref(dateTime(props.seen ? Date.parse(props.seen.to) : clockMs(), 'second'))
const [deltaV, mass] = [ref(props.seen?.deltaVMps.toFixed(4) ?? ''), ref('')]
const isGauging = computed(() => kind.value === 'gauging')

async function enter(signature: { operator: string; reason: string }): Promise<void> {
  await call('ledger.enter', {
    planId: props.planId,
    satellite: props.satellite,
    kind: kind.value,
    epoch: epoch.value,
    ...(!isGauging.value && deltaV.value.trim() ? parseDeltaV(deltaV.value) : {}),
    ...(mass.value.trim() ? { propellantKg: parseNumber(mass.value, 'The propellant') } : {}),
    ...signature,
  })
}
</script>

<template>
  <SignedDialog :title="`Add an entry for ${satellite}`" action="Add" :perform="enter">
    <LabelledField v-model="kind" label="Kind">
      <option v-for="each in [...OTHER_USES, 'gauging']" :key="each" :value="each">
        {{ titled(each) }}
      </option>
    </LabelledField>
    <LabelledField v-model="epoch" label="Time, UTC" required />
    <LabelledField v-if="isGauging" v-model="mass" label="Found in the tank, kg" required />
    <template v-else>
      <LabelledField
        v-model="deltaV"
        label="Δv, m/s"
        hint="a size, or radial, transverse, normal"
      />
      <LabelledField v-model="mass" label="Or propellant, kg" />
      <p class="muted">Given as a vector, it is also flown by the next replan.</p>
    </template>
  </SignedDialog>
</template>
