<script setup lang="ts" generic="T extends string">
defineProps<{ label: string; choices: Readonly<Record<T, string>> }>()
const chosen = defineModel<T>({ required: true })
</script>

<template>
  <div class="choices" role="group" :aria-label="label">
    <button
      v-for="(text, value) in choices"
      :key="value"
      type="button"
      class="button"
      :aria-pressed="value === chosen"
      @click="chosen = value as T"
    >
      {{ text }}
    </button>
  </div>
</template>

<style scoped>
.choices {
  display: flex;
  flex: none;
}

.button:not(:first-child) {
  margin-left: -1px;
  border-top-left-radius: 0;
  border-bottom-left-radius: 0;
}

.button:not(:last-child) {
  border-top-right-radius: 0;
  border-bottom-right-radius: 0;
}

.button:is([aria-pressed='true'], :hover, :focus-visible) {
  z-index: 1;
}

.button[aria-pressed='true'] {
  background: linear-gradient(var(--accent-wash) 0 0) var(--raised);
}
</style>
