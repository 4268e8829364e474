<script setup lang="ts">
import { computed, ref } from 'vue'
import {
  describeQuarantine,
  type FitReport,
  type Roster,
  type TrackedSatellite,
} from '../../../shared/tracking'
import { call } from '../core/bridge'
import { commaList, counted, fixed } from '../core/format'
import type { OpenPlan } from '../core/workspaceStore'
import NoteList from '../importing/NoteList.vue'
import FactList from '../ui/FactList.vue'
import FormDialog from '../ui/FormDialog.vue'
import ViewPanel from '../ui/ViewPanel.vue'
import ManeuverList from './ManeuverList.vue'
import TrackedDialog from './TrackedDialog.vue'

const props = defineProps<{ plan: OpenPlan; satellite: TrackedSatellite; slots: Roster['slots'] }>()
const isEditing = ref(false)
const isForgetting = ref(false)

const DRAG_SOURCES = {
  positions: 'from the positions',
  decay: 'from the decay',
  bstar: 'from B*',
  assumed: 'assumed: not determined by this data',
}

const metres = (value: number): string => fixed(value, value < 10 ? 2 : 0)

function dragFacts({ drag, sigma }: FitReport): Record<string, string> {
  if (!drag) return {}
  const error = sigma?.dragCoefficient === undefined ? '' : ` ± ${fixed(sigma.dragCoefficient, 3)}`
  return {
    'Drag coefficient': `${fixed(drag.dragCoefficient, 3)}${error}, ${DRAG_SOURCES[drag.source]}`,
    'Drag area, mass': `${fixed(drag.dragAreaM2, 2)} m², ${fixed(drag.massKg, 1)} kg`,
  }
}

const facts = computed(() => {
  const { name, catalogNumber, designator, prn, slot, isPinned, box, reentry, fit } =
    props.satellite
  const pressure = commaList(
    typeof fit?.reflectivity === 'number' && `reflectivity ${fixed(fit.reflectivity, 3)}`,
    typeof fit?.yBiasNmps2 === 'number' && `Y bias ${fixed(fit.yBiasNmps2, 2)} nm/s²`,
    fit?.radialPressureNmps2 !== undefined && `radial ${fixed(fit.radialPressureNmps2, 1)} nm/s²`,
  )
  return {
    Name: name ?? '–',
    Aliases: [catalogNumber, designator, prn].filter((alias) => alias !== null).join(', ') || '–',
    Slot: `${slot ?? 'None'}${isPinned ? ', by your choice' : ''}`,
    ...(box && { Box: box }),
    ...(reentry && { 'Re-entry': `about ${reentry.slice(0, 10)}, if the Sun behaves as forecast` }),
    ...(fit && {
      'Fitted to': `${counted(fit.records, fit.source === 'elements' ? 'element set' : 'position')} from ${fit.from.slice(0, 10)}`,
      Residuals: `${metres(fit.rmsM)} m RMS, ${fit.rejected} rejected`,
      ...(fit.sigma && {
        'Position, 1σ': `${fit.sigma.positionRtnM.map(metres).join(', ')} m (RTN)`,
      }),
      'Solar pressure': pressure || 'not determined by this data',
      ...dragFacts(fit),
    }),
  }
})
</script>

<template>
  <ViewPanel :title="satellite.id" class="scroll">
    <template #tools
      ><button class="button push" @click="isEditing = true">Slot and aliases…</button
      ><button class="button" @click="isForgetting = true">Forget…</button></template
    >
    <NoteList
      label="Quarantined records"
      :notes="(satellite.quarantined ?? []).map(describeQuarantine).reverse()"
    />
    <ManeuverList :plan-id="plan.planId" :satellite="satellite" />
    <FactList :facts="facts" />
    <TrackedDialog
      v-if="isEditing"
      :plan-id="plan.planId"
      :satellite="satellite"
      :slots="slots"
      @close="isEditing = false"
    />
    <FormDialog
      v-if="isForgetting"
      :title="`Forget ${satellite.id}`"
      action="Forget it"
      :perform="() => call('tracking.forget', { planId: plan.planId, satellite: satellite.id })"
      @close="isForgetting = false"
    >
      <p>
        This drops its aliases and every orbit record. Its fuel history stays, and is taken up again
        if it is imported under the same id.
      </p>
    </FormDialog>
  </ViewPanel>
</template>
