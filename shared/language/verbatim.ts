// A name on its way to the screen travels between Unicode's isolate marks, which the translation takes off again.

export const NAME_START = '\u2068'
export const NAME_END = '\u2069'

export function markVerbatim(name: string): string {
  return `${NAME_START}${name}${NAME_END}`
}

export function withoutMarks(text: string): string {
  return text.includes(NAME_START) ? text.replace(/[\u2068\u2069]/g, '') : text
}
