// Messages with holes, and the ways in which a text can fill them.

import { NAME_END, NAME_START } from './verbatim.ts'

/** A translation writes `{0}` to copy a hole as it is, `{0:text}` to translate it, and `{0:number}` to demand a number. */
export const HOLE = /\{(\d)(?::(text|number))?\}/g

export type HoleKind = 'copy' | 'text' | 'number'

export interface Pattern {
  /** The English around the holes: one more than there are holes. */
  readonly words: readonly string[]
  readonly kinds: readonly HoleKind[]
  readonly translation: string
}

const NUMBER = /^[-−+<]?\d[\d,.e+-]*%?$/
/** A long list could otherwise be divided in very many ways. */
const MOST_FILLINGS = 24

export function patternOf(english: string, translation: string): Pattern {
  const words = english.split(/\{\d\}/)
  const kinds = words.slice(1).map((): HoleKind => 'copy')
  for (const [, index, kind] of translation.matchAll(HOLE)) if (kind) kinds[Number(index)] = kind as HoleKind
  return { words, kinds, translation }
}

export function mayMatch({ words }: Pattern, text: string): boolean {
  return (
    text.startsWith(words[0]) && text.endsWith(words[words.length - 1]) && words.every((word) => text.includes(word))
  )
}

/** What the holes would hold, for each way to read `text` as this pattern. No name is ever cut in two. */
export function fillingsOf({ words, kinds }: Pattern, text: string): string[][] {
  const fillings: string[][] = []
  let tries = MOST_FILLINGS * words.length * 4

  function fill(holes: readonly string[], from: number): void {
    const index = holes.length
    const next = words[index + 1]
    const isLast = index === kinds.length - 1
    const isQuoted = words[index].endsWith('"') && next.startsWith('"')
    // A hole that no space sets apart holds an optional clause.
    const isOptional = index === 0 && words[0] === '' ? /^[a-z]/i.test(next) : !words[index].endsWith(' ')
    let to = isLast ? text.length - next.length : text.indexOf(next, from)
    for (; to >= from && to <= text.length && tries-- > 0 && fillings.length < MOST_FILLINGS;) {
      const hole = text.slice(from, to)
      if (kinds[index] === 'number' ? NUMBER.test(hole) : hole === '' ? isOptional : isWhole(hole, isQuoted)) {
        if (isLast) fillings.push([...holes, hole])
        else fill([...holes, hole], to + next.length)
      }
      to = isLast || to === text.length ? -1 : text.indexOf(next, to + 1)
    }
  }

  fill([], words[0].length)
  return fillings
}

/** Between quotes, anything goes but the end of one quoted name and the start of the next. */
function isWhole(hole: string, isQuoted: boolean): boolean {
  const countOf = (sign: string): number => hole.split(sign).length - 1
  if (countOf(NAME_START) !== countOf(NAME_END)) return false
  return isQuoted ? !/"[ ,.:;].*"/.test(hole) : countOf('"') % 2 === 0
}
