<script setup lang="ts">
import type { EntryReport } from '../../../shared/operations'
import { call } from '../core/bridge'
import { dateTime } from '../core/format'
import SignedDialog from '../ui/SignedDialog.vue'
import { describeEntry } from './describeEntry'

const props = defineProps<{ planId: number; entry: EntryReport }>()
// Fixed as the dialog opens, so that what is signed is what was shown.
const { id, burn, satellite, epoch } = props.entry
const summary = `${describeEntry(props.entry)}: ${burn ?? satellite}, ${dateTime(epoch)} UTC.`
</script>

<template>
  <SignedDialog
    :title="`Reverse entry ${id}`"
    action="Reverse"
    needs-reason
    :perform="(signature) => call('ledger.reverse', { planId, entry: id, ...signature })"
  >
    <p>{{ summary }}</p>
    <p class="muted">It stays in the log, but no longer counts.</p>
  </SignedDialog>
</template>
