<script lang="ts">
import glossary from '../../../../docs/glossary.md?raw'

/** Each row of the manual's glossary, by each way of writing its term. The longest is tried first. */
const TERMS = glossary
  .split('\n')
  .filter((line) => line.startsWith('|'))
  .slice(2)
  .flatMap((line) => {
    const [, spellings, meaning] = line.split('|').map((cell) => cell.trim())
    return spellings.split(', ').map((term) => ({
      term,
      meaning,
      pattern: new RegExp(`(?<!\\p{L})${term.replace('+', '\\+')}s?(?!\\p{L})`, 'iu'),
    }))
  })
  .sort((a, b) => b.term.length - a.term.length)
</script>

<script setup lang="ts">
/** A label that explains its term of art when it is pointed at. */
import { computed } from 'vue'

const props = defineProps<{ text: string }>()
const meaning = computed(() => TERMS.find(({ pattern }) => pattern.test(props.text))?.meaning)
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
