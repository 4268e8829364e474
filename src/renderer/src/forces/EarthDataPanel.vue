<script setup lang="ts">
import { describeSpans } from '../../../shared/weather'
import { call } from '../core/bridge'
import { toUpload } from '../core/files'
import { useAttempt } from '../core/useAttempt'
import { useQuery } from '../core/useQuery'
import FileButton from '../ui/FileButton.vue'
import ViewPanel from '../ui/ViewPanel.vue'

const earth = useQuery('earth.describe', () => ({}))
const { failure, attempt } = useAttempt()

async function install(file: File): Promise<void> {
  await call('earth.install', await toUpload(file))
  earth.retry()
}
</script>

<template>
  <ViewPanel title="Earth data">
    <template #tools>
      <span class="muted"
        >A stored plan keeps the data it was made with; replan to use a new file.</span
      >
      <span class="push"
        ><FileButton accept="" @pick="attempt(() => install($event))"
          >Load finals2000A, leap seconds or space weather…</FileButton
        ></span
      >
    </template>
    <p v-if="earth.data" class="muted">
      TAI − UTC is {{ earth.data.taiMinusUtcS }} s since {{ earth.data.since }}.
      <template v-if="earth.data.orientation">
        Earth orientation covers {{ earth.data.orientation.from }} to
        {{ earth.data.orientation.to }}.
      </template>
      <template v-else>There is no Earth-orientation file, so UT1 is taken as UTC.</template>
      <br />
      <template v-if="earth.data.spaceWeather.length > 0">
        Space weather: {{ describeSpans(earth.data.spaceWeather) }}.
      </template>
      <template v-else>
        There is no space-weather file (CelesTrak's SW or NASA's MSAFE), so drag follows a built-in
        mean solar cycle.
      </template>
    </p>
    <p v-if="failure ?? earth.error" class="failure" role="alert">{{ failure ?? earth.error }}</p>
  </ViewPanel>
</template>
