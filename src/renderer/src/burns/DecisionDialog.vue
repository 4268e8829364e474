<script setup lang="ts">
import type { BurnReport } from '../../../shared/plan'
import { listed } from '../../../shared/wording'
import { call } from '../core/bridge'
import { counted } from '../core/format'
import SignedDialog from '../ui/SignedDialog.vue'

const props = defineProps<{
  planId: number
  burns: readonly BurnReport[]
  decision: 'cancelled' | 'failed'
}>()

const WORDS = {
  cancelled: ['Cancel', 'The next replan proposes a burn to make up for it, if one is needed.'],
  failed: [
    'Mark as failed',
    'No propellant is charged. If the thruster fired in part, record the Δv instead.',
  ],
}

// Fixed as the dialog opens, so that what is signed is what was shown.
const ids = props.burns.map(({ id }) => id)
const subject = ids.length === 1 ? ids[0] : counted(ids.length, 'burn')
</script>

<template>
  <SignedDialog
    :title="`${WORDS[decision][0]}: ${subject}`"
    :action="decision === 'cancelled' ? `Cancel ${subject}` : WORDS[decision][0]"
    needs-reason
    :perform="(signature) => call('burns.decide', { planId, ids, decision, ...signature })"
  >
    <p v-if="ids.length > 1">{{ listed(ids) }}.</p>
    <p class="muted">{{ WORDS[decision][1] }}</p>
  </SignedDialog>
</template>
