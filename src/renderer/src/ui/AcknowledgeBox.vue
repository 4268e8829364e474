<script setup lang="ts">
const isTicked = defineModel<boolean>({ required: true })
</script>

<template>
  <label class="row"><input v-model="isTicked" type="checkbox" /><slot /></label>
</template>

<style scoped>
label {
  gap: 0.4rem;
  font-weight: 600;
  cursor: pointer;
}
</style>
