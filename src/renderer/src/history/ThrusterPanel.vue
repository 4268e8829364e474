<script setup lang="ts">
import { ref } from 'vue'
import type { FuelHistory } from '../../../shared/operations'
import { call } from '../core/bridge'
import { counted, fixed } from '../core/format'
import { parseNumber } from '../core/parseInput'
import FactList from '../ui/FactList.vue'
import LabelledField from '../ui/LabelledField.vue'
import SignedDialog from '../ui/SignedDialog.vue'
import ViewPanel from '../ui/ViewPanel.vue'

const props = defineProps<{
  planId: number
  satellite: string
  thruster: FuelHistory['thruster']
}>()
const typed = ref<string | null>(null)

async function apply(signature: { operator: string; reason: string }): Promise<void> {
  const { planId, satellite } = props
  const ratio = parseNumber(typed.value ?? '', 'The ratio')
  await call('ledger.calibrate', { planId, satellite, ratio, ...signature })
}
</script>

<template>
  <ViewPanel :title="`Thruster of ${satellite}`">
    <template #tools>
      <span class="muted"
        >from {{ counted(thruster.burns, 'burn')
        }}{{ thruster.simulated ? ', with simulated ones' : '' }}</span
      >
      <button class="button push" @click="typed = (thruster.ratio ?? 1).toFixed(5)">Apply…</button>
    </template>
    <FactList
      :facts="{
        'Achieved over commanded':
          thruster.ratio === null ? 'not known yet' : fixed(thruster.ratio, 5),
        'Allowed for in later commands': fixed(thruster.appliedRatio, 5),
      }"
    />
    <SignedDialog
      v-if="typed !== null"
      :title="`Calibrate ${satellite}`"
      action="Apply"
      :perform="apply"
      @close="typed = null"
    >
      <p class="muted">Burns not yet approved are commanded at their planned Δv divided by this.</p>
      <LabelledField v-model="typed" label="Ratio" required />
    </SignedDialog>
  </ViewPanel>
</template>
