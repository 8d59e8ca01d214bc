// Translates finished English text, so that the engine and the editor can go on writing plain sentences.

import { fillingsOf, HOLE, mayMatch, type Pattern, patternOf } from './patterns.ts'
import { withoutMarks } from './verbatim.ts'

export interface Catalogue {
  /** By their English. Null stands for text that looks like a message, but is never shown or stays as it is. */
  readonly messages: Readonly<Record<string, string | null>>
  /** Punctuation around messages, such as "{0}: {1}". It is tried where no message covers the whole text. */
  readonly joins: Readonly<Record<string, string>>
}

export type Translator = (text: string) => string

interface Reading {
  readonly text: string
  /** How many characters of the English the catalogue accounted for. */
  readonly known: number
}

const SENTENCES = patternOf('{0} {1}', '{0:text}{1:text}')
const SENTENCE_END = /[.?!]["”)]?$/
/** Bounds the work on one text, such as a file's own words in a warning, and the memory kept between texts. */
const MOST_READINGS = 600
const MOST_REMEMBERED = 5000

/** Text that the catalogue does not know comes back as it is. */
export function createTranslator({ messages, joins }: Catalogue): Translator {
  const whole = new Map<string, string>()
  const patterns: Pattern[] = []
  for (const [english, translation] of Object.entries(messages)) {
    if (!translation) continue
    if (/\{\d\}/.test(english)) patterns.push(patternOf(english, translation))
    else whole.set(english, translation)
  }
  // Within a sentence, a title is often put in lower case.
  const lowered = new Map([...whole].map(([english, translation]) => [english.toLowerCase(), translation]))
  const joinPatterns = Object.entries(joins).map(([english, translation]) => patternOf(english, translation))
  const remembered = new Map<string, string>()
  const readings = new Map<string, Reading>()

  function read(text: string): Reading {
    const english = text.trim()
    if (english !== text) {
      const inner = read(english)
      return { ...inner, text: text.replace(english, () => inner.text) }
    }
    const translation = whole.get(text) ?? lowered.get(text.toLowerCase())
    if (translation !== undefined) return { text: translation, known: text.length }
    const unknown = { text, known: 0 }
    const earlier = readings.get(text)
    if (earlier || readings.size >= MOST_READINGS) return earlier ?? unknown
    readings.set(text, unknown)
    const worded = bestOf([...patterns.flatMap((pattern) => readAs(pattern, text)), ...readAsSentences(text)])
    const reading = worded ?? bestOf(joinPatterns.flatMap((pattern) => readAs(pattern, text, 0))) ?? unknown
    readings.set(text, reading)
    return reading
  }

  function readAs(pattern: Pattern, text: string, ownWorth: number = pattern.words.join('').length): Reading[] {
    return mayMatch(pattern, text) ? fillingsOf(pattern, text).map((holes) => filled(pattern, holes, ownWorth)) : []
  }

  function readAsSentences(text: string): Reading[] {
    if (!SENTENCE_END.test(text)) return []
    return [...text.matchAll(/(?<=[.?!]) /g)]
      .map(({ index }) => [text.slice(0, index), text.slice(index + 1)])
      .filter(([first]) => first.split('"').length % 2 === 1)
      .map((holes) => filled(SENTENCES, holes, 0))
  }

  function filled({ kinds, translation }: Pattern, holes: readonly string[], ownWorth: number): Reading {
    const parts = holes.map((hole, index) => (kinds[index] === 'text' ? read(hole) : { text: hole, known: 0 }))
    return {
      text: translation.replace(HOLE, (_, index: string) => parts[Number(index)].text),
      known: parts.reduce((sum, { known }) => sum + known, ownWorth),
    }
  }

  function translateLine(line: string): string {
    readings.clear()
    return read(line).text
  }

  const patternsOfLines = patterns.filter(({ words }) => words.some((word) => word.includes('\n')))

  function translateLines(text: string): string {
    readings.clear()
    const reading = bestOf(patternsOfLines.flatMap((pattern) => readAs(pattern, text)))
    return reading?.text ?? text.split('\n').map(translateLine).join('\n')
  }

  return (text) => {
    if (!/[a-z]/i.test(text)) return withoutMarks(text)
    let translation = whole.get(text) ?? remembered.get(text)
    if (translation === undefined) {
      if (remembered.size >= MOST_REMEMBERED) remembered.clear()
      translation = withoutMarks(translateLines(text))
      remembered.set(text, translation)
    }
    return translation
  }
}

/** The first of those that account for the most, unless none accounts for anything. */
function bestOf(readings: readonly Reading[]): Reading | undefined {
  return readings.reduce<Reading | undefined>(
    (best, next) => (next.known > (best?.known ?? 0) ? next : best),
    undefined,
  )
}
