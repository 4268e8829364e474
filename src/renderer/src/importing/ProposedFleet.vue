<script setup lang="ts">
/** A new fleet's planes and satellites, each of which the operator can give another role. */
import {
  describeStanding,
  ROLES,
  type FleetProposal,
  type Role,
  type TrackedSatellite,
} from '../../../shared/tracking'
import PlaneTable from '../fleet/PlaneTable.vue'
import DataTable from '../ui/DataTable.vue'
import { derivedColumn, textColumn, type TableColumn } from '../ui/table'

const props = defineProps<{ proposal: FleetProposal }>()
const roles = defineModel<Readonly<Record<string, Role>>>({ required: true })

const COLUMNS: readonly TableColumn<TrackedSatellite>[] = [
  textColumn('id', 'Satellite'),
  textColumn('role', 'Role'),
  textColumn('slot', 'Slot'),
  derivedColumn(
    'standing',
    'Box, or why it has no slot',
    (row) => row.box ?? describeStanding(row),
  ),
]

function give(ids: readonly string[], { target }: Event): void {
  const role = (target as HTMLSelectElement).value as Role
  roles.value = { ...roles.value, ...Object.fromEntries(ids.map((id) => [id, role])) }
}

const allIds = (): string[] => props.proposal.satellites.map(({ id }) => id)
</script>

<template>
  <div class="row">
    <span>{{ proposal.summary }}, under {{ proposal.forces }} forces</span>
    <select class="push" aria-label="Role of every satellite" @change="give(allIds(), $event)">
      <option v-for="(title, role) in ROLES" :key="role" :value="role">All: {{ title }}</option>
    </select>
  </div>
  <div class="tables">
    <div v-if="proposal.planes.length" class="stack planes">
      <PlaneTable :planes="proposal.planes" />
    </div>
    <div class="stack satellites">
      <DataTable
        label="Roles"
        :columns="COLUMNS"
        :rows="proposal.satellites"
        :row-key="(row) => row.id"
      >
        <template #role="{ row }">
          <select
            :aria-label="`Role of ${row.id}`"
            :value="roles[row.id] ?? 'auto'"
            @change="give([row.id], $event)"
          >
            <option v-for="(title, role) in ROLES" :key="role" :value="role">{{ title }}</option>
          </select>
        </template>
      </DataTable>
    </div>
  </div>
</template>

<style scoped>
.tables {
  display: flex;
  gap: 1rem;
  width: 76rem;
  max-width: 100%;
  height: clamp(8rem, 22vh, 20rem);
}

.planes {
  flex: 0 0 21.5rem;
}

.satellites {
  flex: 1;
  min-width: 0;
}

.satellites select {
  height: auto;
  min-height: 0;
  padding-block: 0;
}
</style>
