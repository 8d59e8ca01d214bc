// Finds the English in TypeScript. `Joint of ${name}` is the message "Joint of {0}".

import ts from 'typescript'
import { DISPLAY } from './template-texts.ts'

export interface Message {
  readonly text: string
  /** The code that fills each hole. */
  readonly holes: readonly string[]
}

/** How little is enough to be a message: any letter, a capitalised word, or two words. */
export type Threshold = 'letter' | 'word' | 'phrase'

type Part = string | { readonly hole: string }

const LOOKS_LIKE: Record<Threshold, RegExp> = {
  letter: /[a-z]/i,
  word: /^\W*[A-Z][a-z]+(-[A-Za-z]+)?\W*$/,
  phrase: /[A-Za-z]{2}[.,:;)]? ["(]?[\w{]|[\w}%][.,:;)"]? \(?[A-Za-z]{2}/,
}
/** Shaders, selectors, markup and styles. */
const CODE = /;\s*\n|^\s*[#<]\w|\[[\w-]+=|\b(vec[234]|rgba?|var|calc|translate)\(|\dpx\b|:focus|=>/
/** Their text is for programmers or for programs. */
const SILENT_CALLS =
  /^(Error|RangeError|TypeError|RegExp|group|formatShortcut|useTemplateRef|console\.\w+)$|\.(includes|startsWith|endsWith|has|get|split|closest|matches|querySelector(All)?)$/
const SILENT_NAMES = /^(shortcuts?|id|\w+_KEYS|KEY_NAMES)$/
const SHOWN_NAMES = /^(label|title|text|hint|detail|description|noun|otherwise)$/
const MOST_VARIANTS = 16

export function scriptMessages(code: string, threshold: Threshold): Message[] {
  const file = ts.createSourceFile('source.ts', code, ts.ScriptTarget.Latest)
  const messages: Message[] = []

  function visit(node: ts.Node, least: Threshold): void {
    if (isSilent(node, file)) return
    if (isText(node) || isCount(node)) {
      const holes = new Set<ts.Node>()
      const variants = isCount(node) ? countVariants(node, file, holes) : variantsOf(node, file, holes)
      const found = variants.map(messageOf)
      messages.push(...found.filter(({ text }) => isMessage(text, isCount(node) ? 'letter' : least)))
      for (const hole of holes) visit(hole, usual(threshold))
    } else if (ts.isPropertyAssignment(node)) {
      visit(
        node.initializer,
        SHOWN_NAMES.test(node.name.getText(file)) && threshold !== 'phrase' ? 'letter' : threshold,
      )
    } else if (ts.isCaseClause(node)) {
      for (const statement of node.statements) visit(statement, threshold)
    } else {
      ts.forEachChild(node, (child) => visit(child, passesValueOn(node) ? least : usual(threshold)))
    }
  }

  visit(file, threshold)
  return messages
}

/** In an expression that is shown, the arguments of calls are not. */
function usual(threshold: Threshold): Threshold {
  return threshold === 'letter' ? 'word' : threshold
}

function passesValueOn(node: ts.Node): boolean {
  return [
    ts.isSourceFile,
    ts.isExpressionStatement,
    ts.isParenthesizedExpression,
    ts.isConditionalExpression,
    ts.isBinaryExpression,
  ].some((is) => is(node))
}

function isMessage(text: string, least: Threshold): boolean {
  if (CODE.test(text)) return false
  return (
    LOOKS_LIKE.phrase.test(text) || LOOKS_LIKE[least].test(text) || (least === 'letter' && LOOKS_LIKE.word.test(text))
  )
}

function isSilent(node: ts.Node, file: ts.SourceFile): boolean {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node) || ts.isInterfaceDeclaration(node)) return true
  if (ts.isLiteralTypeNode(node) || ts.isTemplateLiteralTypeNode(node) || ts.isTaggedTemplateExpression(node))
    return true
  if (ts.isBinaryExpression(node)) return /^[!=]==$/.test(node.operatorToken.getText(file))
  if (ts.isPropertyAssignment(node) || ts.isVariableDeclaration(node)) return SILENT_NAMES.test(node.name.getText(file))
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return false
  const callee = node.expression.getText(file)
  return !/[('"`]/.test(callee) && SILENT_CALLS.test(callee)
}

function isText(node: ts.Node): boolean {
  if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node)) return true
  return isSum(node) && (isText(node.left) || isText(node.right))
}

function isSum(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken
}

function isCallOf(name: string, node: ts.Node): node is ts.CallExpression {
  return ts.isCallExpression(node) && ts.isIdentifier(node.expression) && node.expression.text === name
}

function isCount(node: ts.Node): node is ts.CallExpression {
  return isCallOf('count', node) && node.arguments.length > 1
}

/** `count(n, 'bone')` says "{0} bone" or "{0} bones". */
function countVariants(
  { arguments: [amount, ...nouns] }: ts.CallExpression,
  file: ts.SourceFile,
  holes: Set<ts.Node>,
): Part[][] {
  const singular = variantsOf(nouns[0], file, holes)
  const plural = nouns.length > 1 ? variantsOf(nouns[1], file, holes) : singular.map((parts) => [...parts, 's'])
  return [...singular, ...plural].map((parts) => [{ hole: amount.getText(file) }, ' ', ...parts])
}

/** Each wording that an expression can have: a choice between words makes one for each. Collects what fills the holes. */
function variantsOf(node: ts.Node, file: ts.SourceFile, holes: Set<ts.Node>): Part[][] {
  const hole = (filler: ts.Node): Part[][] => {
    holes.add(filler)
    return [[{ hole: filler.getText(file) }]]
  }
  const followedBy = (heads: Part[][], next: ts.Node): Part[][] => {
    const own = new Set<ts.Node>()
    let tails = variantsOf(next, file, own)
    if (heads.length * tails.length > MOST_VARIANTS) tails = hole(next)
    else for (const filler of own) holes.add(filler)
    return heads.flatMap((head) => tails.map((tail) => [...head, ...tail]))
  }
  if (ts.isStringLiteralLike(node)) return [[node.text]]
  if (ts.isParenthesizedExpression(node)) return variantsOf(node.expression, file, holes)
  if (isCallOf(DISPLAY, node)) return variantsOf(node.arguments[0], file, holes)
  if (isSum(node) && isText(node)) return followedBy(variantsOf(node.left, file, holes), node.right)
  if (ts.isConditionalExpression(node) && (isText(node.whenTrue) || isText(node.whenFalse))) {
    return [...variantsOf(node.whenTrue, file, holes), ...variantsOf(node.whenFalse, file, holes)]
  }
  if (!ts.isTemplateExpression(node)) return hole(node)
  return node.templateSpans.reduce<Part[][]>(
    (heads, { expression, literal }) => followedBy(heads, expression).map((parts) => [...parts, literal.text]),
    [[node.head.text]],
  )
}

function messageOf(parts: readonly Part[]): Message {
  const holes: string[] = []
  const text = parts.map((part) => (typeof part === 'string' ? part : `{${holes.push(part.hole) - 1}}`)).join('')
  return { text: text.trim(), holes }
}
