<script setup lang="ts">
import type { FleetPlane } from '../../../shared/tracking'
import DataTable from '../ui/DataTable.vue'
import { numberColumn, textColumn, type TableColumn } from '../ui/table'

defineProps<{ planes: readonly FleetPlane[] }>()

const COLUMNS: readonly TableColumn<FleetPlane>[] = [
  textColumn('name', 'Plane'),
  numberColumn('raanDeg', 'Node', '°', 1),
  numberColumn('inclinationDeg', 'Incl.', '°', 2),
  numberColumn('altitudeKm', 'Height', 'km', 1),
  numberColumn('slots', 'Slots'),
]
</script>

<template>
  <DataTable label="Planes" :columns="COLUMNS" :rows="planes" :row-key="(row) => row.name" />
</template>
