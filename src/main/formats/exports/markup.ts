/** Text that is already markup, and so is not escaped again. */
export class Markup {
  constructor(readonly text: string) {}
}

type Part = Markup | string | number | readonly Part[]

/** A template in which every value is text, unless it is itself the result of one. */
export function markup(template: TemplateStringsArray, ...values: Part[]): Markup {
  const flatten = (part: Part): string => {
    if (part instanceof Markup) return part.text
    return typeof part === 'object' ? part.map(flatten).join('') : escapeMarkup(String(part))
  }
  return new Markup(
    template.reduce((text, piece, index) => text + flatten(values[index - 1]) + piece),
  )
}

export function escapeMarkup(text: string): string {
  const entities: Record<string, string> = {
    '&': '&amp;',
    '<': '&lt;',
    '>': '&gt;',
    '"': '&quot;',
    "'": '&#39;',
  }
  return oneLine(text).replace(/[&<>"']/g, (character) => entities[character])
}

/** Every kind of line break and control character becomes a space. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ')
}
