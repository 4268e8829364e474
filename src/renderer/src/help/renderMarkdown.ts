import { lexer, type MarkedToken, type Token, type Tokens } from 'marked'
import { h, type VNodeArrayChildren, type VNodeChild } from 'vue'
import { RouterLink } from 'vue-router'
import { anchorOf, imageUrl, routeOf } from './manual'

/** Builds elements, and never parses HTML. It knows only what the manual uses. */
export function renderMarkdown({ text }: { text: string }): VNodeArrayChildren {
  return all(lexer(text))
}

function all(tokens: readonly Token[] = []): VNodeArrayChildren {
  return tokens.map((token) => one(token as MarkedToken))
}

function one(token: MarkedToken): VNodeChild {
  if (token.type === 'heading')
    return h(`h${token.depth + 1}`, { id: anchorOf(token.text) }, all(token.tokens))
  if (token.type === 'paragraph') return h('p', all(token.tokens))
  if (token.type === 'strong' || token.type === 'em') return h(token.type, all(token.tokens))
  if (token.type === 'codespan') return h('code', token.text)
  if (token.type === 'code') return h('pre', token.text)
  if (token.type === 'image') return h('img', { src: imageUrl(token.href), alt: token.text })
  if (token.type === 'list')
    return h(
      token.ordered ? 'ol' : 'ul',
      token.items.map((item) => h('li', all(item.tokens))),
    )
  if (token.type === 'table') return table(token)
  if (token.type === 'link') {
    const to = routeOf(token.href)
    return to ? h(RouterLink, { to }, () => all(token.tokens)) : all(token.tokens)
  }
  if (token.type === 'text' && token.tokens) return all(token.tokens)
  return 'text' in token ? token.text : null
}

function table({ header, rows }: Tokens.Table): VNodeChild {
  const row = (tag: string, cells: readonly Tokens.TableCell[]): VNodeChild =>
    h(
      'tr',
      cells.map((cell) => h(tag, all(cell.tokens))),
    )
  return h('table', [
    h('thead', [row('th', header)]),
    h(
      'tbody',
      rows.map((cells) => row('td', cells)),
    ),
  ])
}
