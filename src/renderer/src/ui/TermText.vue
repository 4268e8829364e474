<script setup lang="ts">
/** A label with a tooltip from the glossary, if it contains one of its terms. */
import { computed } from 'vue'
import { meaningOf } from '../help/glossary'

const props = defineProps<{ text: string }>()
const meaning = computed(() => meaningOf(props.text))
</script>

<template>
  <abbr v-if="meaning" :title="meaning">{{ text }}</abbr>
  <template v-else>{{ text }}</template>
</template>

<style scoped>
abbr {
  text-decoration: none;
  cursor: help;
}

abbr:hover {
  text-decoration: underline dotted;
}
</style>
