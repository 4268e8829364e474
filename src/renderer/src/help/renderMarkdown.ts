import { lexer, type MarkedToken, type Token, type Tokens } from 'marked'
import { h, type VNodeArrayChildren, type VNodeChild } from 'vue'
import { RouterLink } from 'vue-router'
import { anchorOf, imageUrl, routeOf } from './manual'

/** Renders the subset of Markdown that the manual uses as Vue nodes, so no HTML is ever parsed. */
export function renderMarkdown({ text }: { text: string }): VNodeArrayChildren {
  return renderAll(lexer(text))
}

function renderAll(tokens: readonly Token[] = []): VNodeArrayChildren {
  return tokens.map((token) => render(token as MarkedToken))
}

function render(token: MarkedToken): VNodeChild {
  if (token.type === 'heading')
    return h(`h${token.depth + 1}`, { id: anchorOf(token.text) }, renderAll(token.tokens))
  if (token.type === 'paragraph') return h('p', renderAll(token.tokens))
  if (token.type === 'strong' || token.type === 'em') return h(token.type, renderAll(token.tokens))
  if (token.type === 'codespan') return h('code', token.text)
  if (token.type === 'code') return h('pre', token.text)
  if (token.type === 'image') return h('img', { src: imageUrl(token.href), alt: token.text })
  if (token.type === 'list') return h(token.ordered ? 'ol' : 'ul', wrapEach('li', token.items))
  if (token.type === 'table') return table(token)
  if (token.type === 'link') {
    const to = routeOf(token.href)
    return to ? h(RouterLink, { to }, () => renderAll(token.tokens)) : renderAll(token.tokens)
  }
  if (token.type === 'text' && token.tokens) return renderAll(token.tokens)
  return 'text' in token ? token.text : null
}

function wrapEach(tag: string, items: readonly { tokens: Token[] }[]): VNodeArrayChildren {
  return items.map(({ tokens }) => h(tag, renderAll(tokens)))
}

function table({ header, rows }: Tokens.Table): VNodeChild {
  const body = rows.map((cells) => h('tr', wrapEach('td', cells)))
  return h('table', [h('thead', [h('tr', wrapEach('th', header))]), h('tbody', body)])
}
