<script setup lang="ts">
/** Searches eccentricity and inclination for the least non-secular motion. */
import { computed, reactive } from 'vue'
import { rangesAround, type Range, type Shape, type ShapeRanges } from '../../../shared/design'
import type { Scenario } from '../../../shared/scenario'
import { fixed } from '../core/format'
import { toNumber } from '../core/parseInput'
import FactList from '../ui/FactList.vue'
import PlainNotice from '../ui/PlainNotice.vue'
import { useDesign } from './designStore'
import ShapeMap from './ShapeMap.vue'
import { useStudy } from './useStudy'

const props = defineProps<{ scenario: Scenario }>()

const NAMES = { eccentricity: 'Eccentricity', inclinationDeg: 'Inclination, °' }

const design = useDesign()
const defaults = computed(() => rangesAround(props.scenario.orbit))
const typed = reactive({ eccentricity: ['', ''], inclinationDeg: ['', ''] })
const { result, run, failure, isBusy } = useStudy('design.search', () => ({
  draft: props.scenario,
  eccentricity: rangeOf('eccentricity'),
  inclinationDeg: rangeOf('inclinationDeg'),
}))

/** Text that is not a number is sent as it is, so that validation names the field at fault. */
function rangeOf(name: keyof ShapeRanges): [...Range] {
  const ends = typed[name].map((text, end) =>
    text.trim() === '' ? defaults.value[name][end] : (toNumber(text) ?? text),
  )
  return ends as [...Range]
}

const shown = ({ eccentricity, inclinationDeg, nonSecularKm }: Shape): string =>
  `${fixed(nonSecularKm, 3)} km at e ${fixed(eccentricity, 4)}, i ${fixed(inclinationDeg, 3)}°`

function take({ eccentricity, inclinationDeg }: Shape): void {
  design.set({ 'orbit.eccentricity': eccentricity, 'orbit.inclinationDeg': inclinationDeg })
}
</script>

<template>
  <div class="fill search">
    <form @submit.prevent="run">
      <div v-for="(label, name) in NAMES" :key="name" class="row">
        {{ label }}
        <input
          v-model="typed[name][0]"
          class="push"
          type="text"
          :aria-label="`${label} from`"
          :placeholder="String(defaults[name][0])"
        />
        to
        <input
          v-model="typed[name][1]"
          type="text"
          :aria-label="`${label} to`"
          :placeholder="String(defaults[name][1])"
        />
      </div>
      <div class="row">
        <button class="button" :disabled="isBusy">{{ isBusy ? 'Searching…' : 'Search' }}</button>
        <button v-if="result" type="button" class="button" @click="take(result.best)">
          Take the best
        </button>
      </div>
      <p v-if="failure" class="failure" role="alert">{{ failure }}</p>
      <template v-else-if="result">
        <FactList :facts="{ Best: shown(result.best), 'As given': shown(result.given) }" />
        <p v-if="result.isOnEdge" class="muted">
          The best is on the edge of the range, so a wider one may do better.
        </p>
      </template>
    </form>
    <ShapeMap v-if="result" :search="result" />
    <PlainNotice v-else>
      Looks for the least non-secular motion: the greatest distance between a satellite and where
      its steady drift alone would put it.
    </PlainNotice>
  </div>
</template>

<style scoped>
.search {
  display: grid;
  grid-template: minmax(0, 1fr) / 24rem minmax(0, 1fr);
  gap: calc(2 * var(--gap));
}

form {
  display: grid;
  align-content: start;
  gap: 0.5rem;
}

input {
  width: 6rem;
}
</style>
