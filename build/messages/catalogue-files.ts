// Reads, checks and writes the files of a catalogue.

import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { HOLE } from '../../shared/language/patterns.ts'
import { ROOT } from '../folders.js'
import type { SourceMessage } from './source-messages.ts'

/** By area, then by English. An empty translation is one that has yet to be written. */
export type Areas = Map<string, Record<string, string | null>>

export interface Faults {
  readonly missing: readonly SourceMessage[]
  /** No longer in the source. */
  readonly stale: readonly string[]
  /** The translation lacks a hole of the English, or has one more. */
  readonly unequal: readonly string[]
}

/** These hold what the source does not spell out: single words that fill holes, and punctuation. */
const KEPT_BY_HAND: readonly string[] = ['words', 'joins']

function folderOf(language: string): string {
  return join(ROOT, 'shared', 'language', language)
}

export function readAreas(language: string): Areas {
  const files = readdirSync(folderOf(language)).filter((file) => file.endsWith('.json'))
  const read = (file: string): unknown => JSON.parse(readFileSync(join(folderOf(language), file), 'utf8'))
  return new Map(files.map((file) => [basename(file, '.json'), read(file) as Record<string, string | null>]))
}

function entriesOf(areas: Areas): [english: string, translation: string | null][] {
  return [...areas.values()].flatMap((messages) => Object.entries(messages))
}

export function faultsOf(areas: Areas, source: ReadonlyMap<string, SourceMessage>): Faults {
  const written = new Map(entriesOf(areas).filter(([, translation]) => translation !== ''))
  const extracted = new Map([...areas].filter(([area]) => !KEPT_BY_HAND.includes(area)))
  const holesOf = (text: string): string =>
    [...new Set([...text.matchAll(HOLE)].map(([, index]) => index))].sort().join()
  return {
    missing: [...source.values()].filter(({ text }) => !written.has(text)),
    stale: entriesOf(extracted).flatMap(([english]) => (source.has(english) ? [] : english)),
    unequal: [...written].flatMap(([english, other]) =>
      other === null || holesOf(english) === holesOf(other) ? [] : english,
    ),
  }
}

/** Drops what is stale, adds an empty entry for what is missing, and puts each message in its area, in the source's order. */
export function writeAreas(language: string, areas: Areas, source: ReadonlyMap<string, SourceMessage>): void {
  const translations = new Map(entriesOf(areas))
  const byHand = new Set(KEPT_BY_HAND.flatMap((area) => Object.keys(areas.get(area) ?? {})))
  const messages = [...source.values()].filter(({ text }) => !byHand.has(text))
  for (const area of new Set(messages.map((message) => message.area))) {
    const entries = messages
      .filter((message) => message.area === area)
      .map(({ text }) => [text, translations.has(text) ? translations.get(text) : ''])
    writeFileSync(join(folderOf(language), `${area}.json`), `${JSON.stringify(Object.fromEntries(entries), null, 2)}\n`)
  }
}
