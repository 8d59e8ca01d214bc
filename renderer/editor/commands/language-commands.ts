import { LANGUAGE_NAMES, LANGUAGES } from '../../../shared/language/languages.ts'
import { chooseLanguage, language } from '../i18n/language.ts'
import type { Command } from './command.ts'

export const LANGUAGE_COMMANDS: readonly Command[] = LANGUAGES.map((code) => ({
  id: `language.${code}`,
  title: LANGUAGE_NAMES[code],
  description: 'Show the editor in this language.',
  menu: ['View', 'Language'],
  always: true,
  checked: () => language() === code,
  run: () => chooseLanguage(code),
}))
