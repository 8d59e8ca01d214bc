// Lists the English that the editor can show, by the file of the catalogue that it belongs in.

import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from '../folders.js'
import { type Message, scriptMessages } from './script-messages.ts'
import { readTemplate, SHOWN_ATTRIBUTES } from './template-texts.ts'

export interface SourceMessage extends Message {
  readonly area: string
  /** The first that has it, from the root of the repository. */
  readonly file: string
}

/** A source file belongs to the first area that matches. The command line and the player have none. */
const AREAS: readonly (readonly [area: string, files: RegExp])[] = [
  ['commands', /^renderer\/editor\/commands\//],
  ['properties', /^renderer\/editor\/panels\/properties\//],
  ['panels', /^renderer\/editor\/panels\//],
  ['viewport', /^renderer\/editor\/viewport\//],
  ['export', /^(renderer\/editor\/dialogs\/export|shared\/formats\/(export|atlas|runtime|html))\//],
  ['editor', /^renderer\/editor\//],
  ['desktop', /^electron\/(main|files)\//],
  ['spine', /^shared\/formats\/spine\//],
  ['gltf', /^shared\/formats\/gltf\//],
  ['formats', /^shared\/(formats|image)\//],
  ['edits', /^shared\/edit\//],
  ['engine', /^shared\/(?!language\/)/],
]

/** Attributes whose words are for programs. */
const SILENT_ATTRIBUTES = /^(class|style|key|id|d|transform|viewBox|points|src|.*-class)$/

export function sourceMessages(): Map<string, SourceMessage> {
  const files = ['renderer', 'electron', 'shared']
    .flatMap((top) =>
      readdirSync(join(ROOT, top), { recursive: true, encoding: 'utf8' }).map((path) => `${top}/${path}`),
    )
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => /\.(ts|vue)$/.test(path))
    .sort()
  const messages = new Map<string, SourceMessage>()
  for (const entry of AREAS) {
    for (const file of files.filter((path) => AREAS.find(([, pattern]) => pattern.test(path)) === entry)) {
      for (const message of messagesOfFile(file, readFileSync(join(ROOT, file), 'utf8'))) {
        if (!messages.has(message.text)) messages.set(message.text, { ...message, area: entry[0], file })
      }
    }
  }
  return messages
}

export function messagesOfFile(file: string, source: string): Message[] {
  // In the engine a lone word is nearly always a keyword of some format.
  if (!file.endsWith('.vue')) return scriptMessages(source, /^shared\/(?!check)/.test(file) ? 'phrase' : 'word')
  const { descriptor, texts, code } = readTemplate(source)
  const scripts = [descriptor.script?.content ?? '', descriptor.scriptSetup?.content ?? '', ...code]
  return [
    ...scripts.flatMap((script) => scriptMessages(script, 'word')),
    ...texts.flatMap(({ expression, attribute }) => {
      if (attribute && SILENT_ATTRIBUTES.test(attribute.name)) return []
      const isShown = !attribute || [...SHOWN_ATTRIBUTES, 'label', 'text', 'hint', 'noun'].includes(attribute.name)
      return scriptMessages(`(${expression})`, isShown ? 'letter' : 'word')
    }),
  ]
}
