<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue'
import { RouterLink, useRoute } from 'vue-router'
import { PAGES } from './manual'
import { renderMarkdown as MarkdownText } from './renderMarkdown'

const route = useRoute()
const article = useTemplateRef<HTMLElement>('article')
const page = computed(() => PAGES.find(({ name }) => name === route.params.page))
const notices = ref('')
if (!page.value)
  void fetch('/notices.txt').then(async (response) => (notices.value = await response.text()))

watch(
  [article, () => route.hash],
  () => document.getElementById(route.hash.slice(1))?.scrollIntoView(),
  { flush: 'post' },
)
</script>

<template>
  <div class="view help">
    <nav aria-label="Manual">
      <RouterLink v-for="{ name, title } in PAGES" :key="name" :to="`/help/${name}`">{{
        title
      }}</RouterLink>
      <RouterLink to="/help/notices">Third-party notices</RouterLink>
    </nav>
    <article ref="article" class="scroll" tabindex="0">
      <MarkdownText v-if="page" :text="page.text" />
      <pre v-else>{{ notices }}</pre>
    </article>
  </div>
</template>

<style scoped>
.help {
  grid-template: minmax(0, 1fr) / 15rem minmax(0, 74rem);
  justify-content: center;
}

nav a {
  display: block;
  padding: 0.4rem 0.8rem;
  border-radius: 4px;
  color: var(--text);
  text-decoration: none;
}

nav a[aria-current] {
  background: var(--accent-wash);
}

article {
  padding: 0.5rem 2rem 2rem;
  border: 1px solid var(--line);
  border-radius: 6px;
  background: var(--panel);
  font-size: 1.08rem;
  line-height: 1.55;
}

article :deep(:is(p, ul, ol, table, pre)) {
  margin: 0.7rem 0;
}

article :deep(:is(h2, h3, h4)) {
  margin-top: 1.4rem;
  font-size: 1.2rem;
}

article :deep(h2) {
  font-size: 1.6rem;
}

article :deep(ul) {
  padding-left: 1.4rem;
  list-style: disc;
}

article :deep(table) {
  border-spacing: 0;
}

article :deep(:is(th, td)) {
  padding: 0.3rem 1rem 0.3rem 0;
  border-bottom: 1px solid var(--line);
  text-align: left;
  vertical-align: top;
}

article :deep(:is(code, pre)) {
  padding: 0.1rem 0.3rem;
  border-radius: 4px;
  background: var(--raised);
  font-size: 0.9em;
  white-space: pre-wrap;
}

article :deep(img) {
  max-width: 100%;
  border: 1px solid var(--line);
}
</style>
