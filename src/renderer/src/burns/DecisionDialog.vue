<script setup lang="ts">
import { computed } from 'vue'
import type { BurnReport } from '../../../shared/plan'
import { useAgenda } from '../core/agendaStore'
import { call } from '../core/bridge'
import { counted } from '../core/format'
import SignedDialog from '../ui/SignedDialog.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'

const props = defineProps<{
  planId: number
  burns: readonly BurnReport[]
  decision: 'approved' | 'cancelled' | 'failed'
}>()
const agenda = useAgenda()

const WORDS = {
  approved: ['Approve', 'An approved burn keeps its time and vector through every replan.'],
  cancelled: ['Cancel', 'The next replan proposes a burn to make up for it, if one is needed.'],
  failed: [
    'Mark as failed',
    'No propellant is charged. If the thruster fired in part, record the Δv instead.',
  ],
}

// Fixed as the dialog opens, so that what is signed is what was shown.
const ids = props.burns.map(({ id }) => id)
const subject = ids.length === 1 ? ids[0] : counted(ids.length, 'burn')

const cautions = computed(() => {
  const count = (isSo: (burn: BurnReport) => boolean, what: string): string | false =>
    props.burns.some(isSo) && `${counted(props.burns.filter(isSo).length, 'burn')} ${what}.`
  return [
    agenda.unplannedEntries > 0 &&
      'The log has changed since this plan was made. Replan first, unless you know that it does not matter.',
    count((burn) => burn.conflicts.length > 0, 'in conflict'),
    count((burn) => !burn.funded, 'unfunded'),
    count((burn) => burn.isLong, 'too long to fly as an impulse'),
  ].filter((caution) => caution !== false)
})
</script>

<template>
  <SignedDialog
    :title="`${WORDS[decision][0]}: ${subject}`"
    :action="decision === 'cancelled' ? `Cancel ${subject}` : WORDS[decision][0]"
    :needs-reason="decision !== 'approved'"
    :perform="(signature) => call('burns.decide', { planId, ids, decision, ...signature })"
  >
    <p class="muted">{{ WORDS[decision][1] }}</p>
    <template v-if="decision === 'approved'">
      <p v-for="caution in cautions" :key="caution" class="row">
        <StatusSymbol status="caution" />{{ caution }}
      </p>
    </template>
  </SignedDialog>
</template>
