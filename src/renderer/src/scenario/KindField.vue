<script setup lang="ts">
import { ORBIT_KINDS, type OrbitKind } from '../../../shared/design'
import { choiceField } from './fieldSpecs'
import FormField from './FormField.vue'

defineProps<{ kind: OrbitKind }>()
const emit = defineEmits<{ choose: [kind: OrbitKind] }>()

const FIELD = choiceField('kind', 'Kind of orbit', ORBIT_KINDS)
</script>

<template>
  <FormField
    id="kind"
    :field="FIELD"
    :model-value="kind"
    @update:model-value="emit('choose', $event as OrbitKind)"
  />
</template>
