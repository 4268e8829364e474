<script setup lang="ts">
import { computed, ref } from 'vue'
import { pickedBy, termsOf } from '../../../shared/picking'
import type { ImportPreview } from '../../../shared/tracking'
import { clock, fixed } from '../core/format'
import DataTable from '../ui/DataTable.vue'
import { figure, words, type Column } from '../ui/table'

type Row = ImportPreview['objects'][number]

const props = defineProps<{ objects: readonly Row[]; showsKnown: boolean }>()
const picked = defineModel<ReadonlySet<string>>({ required: true })

const filter = ref('')
const shown = computed(() => {
  const { objects } = props
  if (filter.value.trim() === '') return objects
  const found = new Set(
    termsOf(filter.value, objects).flatMap((term) => {
      const picks = pickedBy(term, objects)
      // A number or a PRN that is half typed already narrows the list.
      return picks.length > 0 || term.trim().length < 2
        ? picks
        : pickedBy(`*${term.trim()}*`, objects)
    }),
  )
  return objects.filter((object) => found.has(object))
})
const columns = computed((): Column<Row>[] => [
  {
    key: 'picked',
    title: 'Picked',
    value: ({ id }) => Number(!picked.value.has(id)),
    isText: true,
  },
  words('id', 'Id'),
  words('name', 'Name'),
  figure('records', 'Records'),
  {
    key: 'last',
    title: 'Latest, UTC',
    value: ({ lastEpoch }) => clock(lastEpoch ?? ''),
    isText: true,
  },
  ...(props.showsKnown ? [words('knownAs', 'Known as'), figure('newRecords', 'New records')] : []),
])

function pick(rows: readonly Row[], isPicked: boolean): void {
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
  <div class="list">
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
  display: flex;
  flex-direction: column;
  width: 58rem;
  max-width: 100%;
  height: clamp(9rem, 32vh, 26rem);
}
</style>
