<script setup lang="ts">
const isTicked = defineModel<boolean>()
</script>

<template>
  <label class="row tight"><input v-model="isTicked" type="checkbox" /><slot /></label>
</template>

<style scoped>
label {
  font-weight: 600;
  cursor: pointer;
}
</style>
