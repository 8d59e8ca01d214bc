// What a Vue template shows. The build translates it, and the extractor lists it.

import { parse, type SFCDescriptor } from 'vue/compiler-sfc'

type Root = NonNullable<NonNullable<SFCDescriptor['template']>['ast']>
type Child = Root['children'][number]
type Element = Extract<Child, { tag: string }>
type Attribute = Element['props'][number]

/** A span of the file, and an expression for what it says. */
export interface TemplateText {
  readonly start: number
  readonly end: number
  readonly expression: string
  /** Absent for text between tags. */
  readonly attribute?: { readonly name: string; readonly tag: string }
}

export interface Template {
  readonly descriptor: SFCDescriptor
  /** Text, interpolations and attributes, but nothing under `translate="no"`. */
  readonly texts: readonly TemplateText[]
  /** The expressions of handlers, loops and conditions. */
  readonly code: readonly string[]
}

/** The attributes that a browser shows or reads out. */
export const SHOWN_ATTRIBUTES: readonly string[] = ['title', 'aria-label', 'placeholder', 'alt']

/** Under this name a sentence calls Vue's `toDisplayString`, which shows null as nothing. */
export const DISPLAY = 'i18nDisplay'

export function readTemplate(source: string): Template {
  const { descriptor } = parse(source, { sourceMap: false })
  const texts: TemplateText[] = []
  const code: string[] = []

  function visit(children: readonly Child[]): void {
    let run: Child[] = []
    for (const child of children) {
      if (wordsOf(child) !== undefined || expressionOf(child) !== undefined) {
        run.push(child)
        continue
      }
      texts.push(...textsOfRun(run))
      run = []
      if (!('tag' in child) || child.props.some(({ loc }) => loc.source === 'translate="no"')) continue
      for (const attribute of child.props) visitAttribute(attribute, child.tag)
      visit(child.children)
    }
    texts.push(...textsOfRun(run))
  }

  function visitAttribute(node: Attribute, tag: string): void {
    const span = { start: node.loc.start.offset, end: node.loc.end.offset }
    if ('value' in node) {
      const words = node.value?.content
      if (words) texts.push({ ...span, expression: `\`${escaped(words)}\``, attribute: { name: node.name, tag } })
    } else if (node.exp) {
      const expression = node.exp.loc.source
      const name = node.name === 'bind' && node.modifiers.length === 0 ? node.arg?.loc.source : undefined
      if (name === undefined) code.push(node.forParseResult?.source.loc.source ?? expression)
      else texts.push({ ...span, expression, attribute: { name, tag } })
    }
  }

  visit(descriptor.template?.ast?.children ?? [])
  return { descriptor, texts, code }
}

/** Words and the interpolations among them make one message. With no words between, each stands alone. */
function textsOfRun(run: readonly Child[]): TemplateText[] {
  if (!run.some((child) => /[a-z]/i.test(wordsOf(child) ?? ''))) {
    return run.flatMap((child) => {
      const expression = expressionOf(child)
      return expression === undefined ? [] : [{ start: child.loc.start.offset, end: child.loc.end.offset, expression }]
    })
  }
  const parts = run.map((child) => {
    const expression = expressionOf(child)
    return expression === undefined ? escaped(wordsOf(child) ?? '') : `\${${DISPLAY}(${expression})}`
  })
  return [
    { start: run[0].loc.start.offset, end: run[run.length - 1].loc.end.offset, expression: `\`${parts.join('')}\`` },
  ]
}

// Vue's compiler exports its kinds of node only from a package that we do not depend on, so these go by shape.
function wordsOf(child: Child): string | undefined {
  const isText = 'content' in child && !child.loc.source.startsWith('<!--')
  return isText && typeof child.content === 'string' ? child.content : undefined
}

function expressionOf(child: Child): string | undefined {
  return 'content' in child && typeof child.content !== 'string' ? child.content.loc.source : undefined
}

/** For a template literal that itself lies in an attribute or an interpolation. */
function escaped(words: string): string {
  return words.replace(/[\\`${}"&]/g, (sign) => `\\x${sign.charCodeAt(0).toString(16)}`)
}
