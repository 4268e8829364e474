<script setup lang="ts">
import { Globe } from '@lucide/vue'
import { computed } from 'vue'
import { useRouter } from 'vue-router'
import type { BurnReport, Triple } from '../../../shared/plan'
import { duration, eastOrWest, fixed, signed } from '../core/format'
import { useSelection } from '../core/selectionStore'
import FactList from '../ui/FactList.vue'
import ModalDialog from '../ui/ModalDialog.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'

const props = defineProps<{ burn: BurnReport; isNotional: boolean }>()
const selection = useSelection()
const router = useRouter()

const vector = (components: Triple): string =>
  `${components.map((value) => signed(value, 4)).join(',\u2002')} m/s`

const facts = computed(() => {
  const { burn } = props
  const latitude = `${fixed(Math.abs(burn.latitudeDeg), 2)}° ${burn.latitudeDeg < 0 ? 'S' : 'N'}`
  return {
    Time: burn.epoch.replace('T', ' ').replace('Z', ' UTC'),
    'Argument of latitude': `${fixed(burn.argumentOfLatitudeDeg, 3)}°`,
    Over: `${latitude}, ${eastOrWest(burn.longitudeDeg, 2)}`,
    Δv: `${fixed(burn.deltaVMps, 4)} m/s`,
    'Radial, transverse, normal': vector(burn.deltaVRtnMps),
    'GCRF x, y, z': vector(burn.deltaVGcrfMps),
    Duration: duration(burn.durationS),
    Propellant: `${burn.funded ? '' : 'at least '}${fixed(burn.propellantKg, 3)} kg`,
    'Left in the tank': `${fixed(burn.propellantLeftKg, 3)} kg`,
  }
})

function showOnGlobe(): void {
  selection.goToBurn(props.burn)
  void router.push('/overview')
}
</script>

<template>
  <ModalDialog :title="`Burn ${burn.id}`">
    <p v-if="!burn.funded" class="row">
      <StatusSymbol status="serious" />Unfunded: the tank cannot pay for it. Load more propellant or
      shorten the plan.
    </p>
    <FactList :facts="facts" />
    <p class="row">
      <span v-if="isNotional" class="muted"
        >Duration and propellant are for a notional spacecraft.</span
      >
      <button class="button primary push" @click="showOnGlobe"><Globe />Show on the globe</button>
    </p>
  </ModalDialog>
</template>
