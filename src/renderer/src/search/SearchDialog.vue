<script setup lang="ts">
/** Finds a satellite, burn, view or action as it is typed. */
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue'
import { useRoute, useRouter } from 'vue-router'
import { matcherOf } from '../../../shared/search'
import { routeToBurn, stateOf } from '../burns/burnState'
import { commaList, dateTime, deltaV } from '../core/format'
import { useSelection } from '../core/selectionStore'
import { useQuery } from '../core/useQuery'
import { useWorkspace } from '../core/workspaceStore'
import ModalDialog from '../ui/ModalDialog.vue'
import { useCommands, type SearchResult } from './useCommands'

const emit = defineEmits<{ close: [] }>()

const workspace = useWorkspace()
const selection = useSelection()
const [router, route] = [useRouter(), useRoute()]
const commands = useCommands()
const typed = ref('')
const text = computed(() => typed.value.trim())
const hits = useQuery('plan.search', () =>
  workspace.plan && text.value ? { planId: workspace.plan.planId, text: text.value } : null,
)

/** Stays in the view, if that shows the selected satellite. One with no slot is only in Fleet. */
function goToSatellite(id: string): void {
  selection.satellite = id
  if (selection.satellite !== id) void router.push('/fleet')
  else if (/^\/(new|scenario|design|compare|help)/.test(route.path)) void router.push('/overview')
}

const results = computed((): SearchResult[] => {
  const matches = matcherOf(text.value)
  const { satellites = [], burns = [] } = hits.data ?? {}
  const named = commands.value.filter(({ title }) => matches(title))
  return [
    ...named,
    ...satellites.map(({ id, aliases }): SearchResult => ({
      kind: 'Satellite',
      title: id,
      detail: aliases.join(', '),
      run: () => goToSatellite(id),
    })),
    ...commands.value.filter((each) => !named.includes(each) && matches(each.title, each.detail)),
    ...burns.map((burn): SearchResult => ({
      kind: 'Burn',
      title: burn.id,
      detail: commaList(
        dateTime(burn.timeMs),
        deltaV(burn.deltaVMps),
        stateOf(burn).text.toLowerCase(),
      ),
      run: () => {
        selection.satellite = burn.satellite
        return router.push(routeToBurn(burn))
      },
    })),
  ]
})

const active = ref(0)
const list = useTemplateRef<HTMLElement>('list')
watch(text, () => (active.value = 0))

async function step(by: number): Promise<void> {
  active.value = Math.max(0, Math.min(results.value.length - 1, active.value + by))
  await nextTick()
  list.value?.children.item(active.value)?.scrollIntoView({ block: 'nearest' })
}

function run(result: SearchResult | undefined): void {
  if (!result) return
  emit('close')
  result.run()
}

/** Enter can come before the answer does, and must not take a result of the text before. */
function runActive(): void {
  if (hits.isStale) watch(() => hits.isStale, runActive, { once: true })
  else run(results.value.at(active.value))
}
</script>

<template>
  <ModalDialog title="Search" @close="emit('close')">
    <input
      v-model="typed"
      type="text"
      role="combobox"
      aria-label="Search for"
      aria-controls="results"
      aria-expanded="true"
      :aria-activedescendant="results.length > 0 ? `result-${active}` : undefined"
      placeholder="A satellite, a catalogue number, a burn, a date, a view or an action"
      maxlength="200"
      autocomplete="off"
      spellcheck="false"
      @keydown.down.prevent="step(1)"
      @keydown.up.prevent="step(-1)"
      @keydown.enter.prevent="runActive"
    />
    <div class="stack found">
      <ul id="results" ref="list" class="scroll" role="listbox" aria-label="Results" tabindex="-1">
        <li
          v-for="(result, index) in results"
          :id="`result-${index}`"
          :key="index"
          class="row"
          role="option"
          :aria-selected="index === active"
          @click="run(result)"
          @pointermove="active = index"
        >
          <span class="clip title">{{ result.title }}</span>
          <span class="muted clip">{{ result.detail }}</span>
          <span class="muted small push">{{ result.kind }}</span>
        </li>
      </ul>
      <p v-if="hits.error" class="failure" role="alert">{{ hits.error }}</p>
      <p v-else-if="results.length === 0 && !hits.isStale" class="muted" role="status">
        Nothing matches “{{ text }}”.
      </p>
    </div>
  </ModalDialog>
</template>

<style scoped>
.found {
  width: 44rem;
  height: min(26rem, 55vh);
  overflow-wrap: anywhere;
}

li {
  height: 2.15rem;
  padding: 0 0.7rem;
  border-radius: 4px;
  cursor: pointer;
}

.title {
  flex: none;
  max-width: 75%;
}

[aria-selected='true'] {
  background: var(--accent-wash);
}
</style>
