// Passes all that the editor's templates show through `translate`, so that they can be written in plain English.

import { readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { normalizePath, type Plugin } from 'vite'
import { ROOT } from '../folders.js'
import { DISPLAY, readTemplate, SHOWN_ATTRIBUTES, type TemplateText } from './template-texts.ts'

const EDITOR = normalizePath(join(ROOT, 'renderer', 'editor'))
const IMPORTS =
  `import { toDisplayString as ${DISPLAY} } from 'vue';` +
  `import { translate as i18nText, verbatim as i18nName } from ${JSON.stringify(`${EDITOR}/i18n/language.ts`)};`

/** The props that our controls show. */
const SHOWN_PROPS = /^(title|label|text|hint|.+-(label|hint))$/

/** What is the user's own, going by how it is spelt: `name`, `bone.name`, `byId(bones, id).name` or `baseName(path)`. */
const NAME = String.raw`(?:(?:\w+(?:\([^()]*\)|\[\w+\])?\??\.)*(?:name|path|location|output|file)|(?:baseName|nameOf\w*)\([^()]*\))`
const WHOLE_NAME = new RegExp(`^${NAME}$`)
const NAME_IN_HOLE = new RegExp(String.raw`\$\{(${NAME}|${DISPLAY}\(${NAME}\))\}`, 'g')

export function translateTemplates(): Plugin {
  return {
    name: 'translate-templates',
    enforce: 'pre',
    transform: {
      filter: { id: /\.vue$/ },
      handler: (source, file) => (file.startsWith(EDITOR) ? { code: withTranslations(source, file), map: null } : null),
    },
  }
}

export function withTranslations(source: string, file: string): string {
  const { descriptor, texts } = readTemplate(source)
  const edits = texts.flatMap((text) => {
    const replacement = rewritten(text, (tag, prop) => declaresProp(source, file, tag, prop))
    return replacement === undefined ? [] : [{ ...text, replacement }]
  })
  if (edits.length === 0) return source
  const script = descriptor.scriptSetup?.loc.start.offset
  const imports =
    script === undefined
      ? { start: 0, end: 0, replacement: `<script setup lang="ts">${IMPORTS}</script>` }
      : { start: script, end: script, replacement: IMPORTS }
  return [...edits, imports]
    .sort((a, b) => b.start - a.start)
    .reduce((code, { start, end, replacement }) => code.slice(0, start) + replacement + code.slice(end), source)
}

function rewritten(
  { expression, attribute }: TemplateText,
  isProp: (tag: string, name: string) => boolean,
): string | undefined {
  const isName = WHOLE_NAME.test(expression)
  const marked = isName ? `i18nName(${expression})` : expression.replace(NAME_IN_HOLE, '${i18nName($1)}')
  if (!attribute) return isName ? undefined : `{{ i18nText(${marked}) }}`
  const { name, tag } = attribute
  if (SHOWN_ATTRIBUTES.includes(name) && !isProp(tag, name)) {
    return isName ? undefined : `:${name}="i18nText(${marked})"`
  }
  // The component translates what it shows, and has to know which part is a name.
  return SHOWN_PROPS.test(name) && marked !== expression ? `:${name}="${marked}"` : undefined
}

/** Otherwise the attribute falls through to an element. */
function declaresProp(source: string, file: string, tag: string, prop: string): boolean {
  const path = new RegExp(`^import ${tag} from '(.+\\.vue)'`, 'm').exec(source)?.[1]
  if (path === undefined) return false
  const props = /defineProps<\{(.*?)\}>\(/s.exec(readFileSync(resolve(dirname(file), path), 'utf8'))?.[1] ?? ''
  return new RegExp(`(^|[\\s;])${prop}\\??:`).test(props)
}
