import { shallowRef } from 'vue'
import { KEEP_ENGLISH, type Language, loadTranslator, preferredLanguage } from '../../../shared/language/languages.ts'
import type { Translator } from '../../../shared/language/translator.ts'
import { markVerbatim } from '../../../shared/language/verbatim.ts'
import { foldForSearch } from './typing.ts'

const STORED_AS = 'language'

const current = shallowRef<{ language: Language; translator: Translator }>({ language: 'en', translator: KEEP_ENGLISH })
let wanted: Language = 'en'

export function language(): Language {
  return current.value.language
}

/** The build passes all that a template shows through this. Call it yourself only for a canvas or a search. */
export function translate<Value>(text: Value): Value | string {
  return typeof text === 'string' ? current.value.translator(text) : text
}

/** Keeps a name of the user's from being translated, where it is shown in a place that also shows messages. */
export function verbatim<Value>(name: Value): Value | string {
  return typeof name === 'string' && name !== '' && language() !== 'en' ? markVerbatim(name) : name
}

/** Messages as a search sees them: in the language shown, and in English too. */
export function searchable(...messages: readonly string[]): string {
  return foldForSearch([...messages.map(translate), ...(language() === 'en' ? [] : messages)].join(' '))
}

export async function chooseLanguage(chosen: Language): Promise<void> {
  await show(chosen)
  localStorage.setItem(STORED_AS, chosen)
}

/** The one that was last chosen, or else the system's. */
export function restoreLanguage(): Promise<void> {
  return show(preferredLanguage([localStorage.getItem(STORED_AS) ?? '', ...navigator.languages]))
}

async function show(chosen: Language): Promise<void> {
  wanted = chosen
  const translator = await loadTranslator(chosen)
  if (wanted !== chosen) return
  current.value = { language: chosen, translator }
  document.documentElement.lang = chosen
}
