<script setup lang="ts" generic="T">
/** Shows a query's loading or error state, or else its slot with the data. */
import type { Query } from '../core/useQuery'
import PlainNotice from './PlainNotice.vue'

defineProps<{ query: Query<T> }>()
defineSlots<{ default(props: { data: T }): unknown }>()
</script>

<template>
  <PlainNotice v-if="query.error" title="This could not be loaded" is-error>
    {{ query.error }}
    <template #actions><button class="button" @click="query.retry">Try again</button></template>
  </PlainNotice>
  <PlainNotice v-else-if="query.data === null">Loading…</PlainNotice>
  <slot v-else :data="query.data" />
</template>
