<script setup lang="ts">
import FileButton from '../ui/FileButton.vue'
import { useImport } from './importStore'

const incoming = useImport()
</script>

<template>
  <FileButton multiple @pick-all="incoming.files = $event">Import orbit files…</FileButton>
</template>
