<script setup lang="ts">
const isTicked = defineModel<boolean>({ required: true })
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
