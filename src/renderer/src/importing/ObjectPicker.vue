<script setup lang="ts">
import { computed, ref } from 'vue'
import { dateTime, fixed } from '../core/format'
import DataTable from '../ui/DataTable.vue'
import { derivedColumn, numberColumn, textColumn, type TableColumn } from '../ui/table'
import { filterObjects, type PreviewObject } from './pickObjects'

const props = defineProps<{ objects: readonly PreviewObject[]; showsKnown: boolean }>()
const picked = defineModel<ReadonlySet<string>>({ required: true })

const filter = ref('')
const shown = computed(() => filterObjects(props.objects, filter.value))
const columns = computed((): TableColumn<PreviewObject>[] => [
  {
    key: 'picked',
    title: 'Picked',
    value: ({ id }) => Number(!picked.value.has(id)),
    isText: true,
  },
  textColumn('id', 'Id'),
  textColumn('name', 'Name'),
  numberColumn('records', 'Records'),
  derivedColumn('last', 'Latest, UTC', ({ lastEpoch }) => dateTime(lastEpoch ?? '')),
  ...(props.showsKnown
    ? [textColumn('knownAs', 'Known as'), numberColumn('newRecords', 'New records')]
    : []),
])

function pick(rows: readonly PreviewObject[], isPicked: boolean): void {
  const ids = new Set(picked.value)
  for (const { id } of rows) ids[isPicked ? 'add' : 'delete'](id)
  picked.value = ids
}
</script>

<template>
  <div class="row">
    <input
      v-model="filter"
      type="text"
      size="36"
      aria-label="Filter objects"
      placeholder="Name, number, Galileo, C0*, E11,E12"
      @keydown.enter.prevent
    />
    <button type="button" class="button" @click="pick(shown, true)">
      Pick the {{ fixed(shown.length) }} shown
    </button>
    <button type="button" class="button" @click="picked = new Set()">Pick none</button>
    <span class="muted push">{{ fixed(picked.size) }} of {{ fixed(objects.length) }} picked</span>
  </div>
  <div class="stack list">
    <DataTable
      label="Objects"
      :columns="columns"
      :rows="shown"
      @select="pick([$event], !picked.has($event.id))"
    >
      <template #picked="{ row }"
        ><input type="checkbox" :aria-label="`Import ${row.id}`" :checked="picked.has(row.id)"
      /></template>
    </DataTable>
  </div>
</template>

<style scoped>
.list {
  width: 76rem;
  max-width: 100%;
  height: clamp(7rem, 18vh, 20rem);
}
</style>
