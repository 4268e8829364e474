<script setup lang="ts">
import type { FileReport } from '../../../shared/tracking'
import { counted } from '../core/format'
import StatusSymbol from '../ui/StatusSymbol.vue'

defineProps<{ files: readonly FileReport[] }>()
</script>

<template>
  <ul class="scroll" aria-label="Files" tabindex="0">
    <li
      v-for="(file, index) in files.toSorted(
        (a, b) => b.badRecordCount - a.badRecordCount || b.notes.length - a.notes.length,
      )"
      :key="index"
    >
      <p class="row">
        <StatusSymbol :status="file.badRecordCount || file.notes.length ? 'caution' : 'normal'" />
        <span class="clip">{{ file.name }}</span>
        <span class="muted">
          {{ file.format }}, {{ counted(file.objects, 'object') }},
          {{ counted(file.records, 'record')
          }}{{
            file.badRecordCount ? `, and ${counted(file.badRecordCount, 'bad one')} left out` : ''
          }}.
        </span>
      </p>
      <p v-for="note in file.notes" :key="note" class="note">{{ note }}</p>
      <p v-for="({ place = '', message }, at) in file.badRecords" :key="at" class="failure">
        Line {{ place.slice(place.lastIndexOf(':') + 1) }}: {{ message }}
      </p>
    </li>
  </ul>
</template>

<style scoped>
ul {
  max-width: 58rem;
  max-height: 6rem;
}

.note,
.failure {
  margin-left: 1.5rem;
}
</style>
