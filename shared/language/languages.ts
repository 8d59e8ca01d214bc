import { type Catalogue, createTranslator, type Translator } from './translator.ts'
import { withoutMarks } from './verbatim.ts'

/** Each under the name that it calls itself. */
export const LANGUAGE_NAMES = { en: 'English', ja: '日本語' } as const

export type Language = keyof typeof LANGUAGE_NAMES

export const LANGUAGES = Object.keys(LANGUAGE_NAMES) as readonly Language[]

const CATALOGUES: Record<Exclude<Language, 'en'>, () => Promise<{ CATALOGUE: Catalogue }>> = {
  ja: () => import('./ja/catalogue.ts'),
}

export const KEEP_ENGLISH: Translator = withoutMarks

/** The first that we have of the tags that a system prefers, such as "ja-JP". */
export function preferredLanguage(tags: readonly string[]): Language {
  const codes = tags.map((tag) => tag.toLowerCase().split(/[-_]/)[0])
  return codes.find((code): code is Language => Object.hasOwn(LANGUAGE_NAMES, code)) ?? 'en'
}

export async function loadTranslator(language: Language): Promise<Translator> {
  return language === 'en' ? KEEP_ENGLISH : createTranslator((await CATALOGUES[language]()).CATALOGUE)
}
