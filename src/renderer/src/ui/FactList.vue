<script setup lang="ts">
import TermText from './TermText.vue'

/** `across` sets the facts side by side as headline figures. */
defineProps<{ facts: Readonly<Record<string, string>>; across?: boolean }>()
</script>

<template>
  <dl :class="{ across }">
    <div v-for="(value, name) in facts" :key="name">
      <dt class="muted"><TermText :text="name" /></dt>
      <dd>{{ value }}</dd>
    </div>
  </dl>
</template>

<style scoped>
dl {
  display: grid;
  gap: 0.2rem;
}

dl:not(.across) div {
  display: flex;
  justify-content: space-between;
  gap: 1rem;
}

dl:not(.across) dd {
  text-align: right;
}

.across {
  display: flex;
  flex-wrap: wrap;
  justify-content: space-between;
  gap: 0.4rem 1.4rem;
}

.across dd {
  font-size: 1.1rem;
  font-weight: 500;
}
</style>
