import { FileError } from '../../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../base/limits.ts'

// JSON.parse would put keys such as "10" and "2" in numeric order, and cannot name a line on every engine.

export type Json = null | boolean | number | string | Json[] | Map<string, Json>

const NUMBER = /-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y
const WORDS = [true, false, null] as const

/** Objects become maps in the file's order. */
export function parseJson(fileName: string, text: string): Json {
  let at = 0

  function refuse(problem: string): never {
    let [line, lineStart] = [1, 0]
    for (let end = text.indexOf('\n'); end >= 0 && end < at; end = text.indexOf('\n', end + 1)) {
      line++
      lineStart = end + 1
    }
    throw new FileError(fileName, problem, `line ${line}, column ${at - lineStart + 1}`)
  }

  function expected(what: string): never {
    if (at >= text.length) refuse('The JSON is cut short. Copy the file again, or export it again from Spine.')
    return refuse(`This is not valid JSON: ${what} should come here. Correct it, or export it again from Spine.`)
  }

  function peek(): string {
    while (text.charCodeAt(at) <= 32) at++
    return text[at]
  }

  function takes(mark: string): boolean {
    if (peek() !== mark) return false
    at++
    return true
  }

  function string(): string {
    if (!takes('"')) expected('a name in double quotes')
    const start = at
    let hasEscapes = false
    for (; text[at] !== '"'; at++) {
      if (at >= text.length || text[at] === '\n') expected('a closing quote')
      if (text[at] !== '\\') continue
      hasEscapes = true
      at++
    }
    const content = text.slice(start, at++)
    try {
      return hasEscapes ? (JSON.parse(`"${content}"`) as string) : content
    } catch {
      at = start
      return expected('text with its backslashes doubled')
    }
  }

  function value(depth: number): Json {
    const first = peek()
    if (first === '"') return string()
    if (first === '[' || first === '{') {
      if (depth >= LIMITS.nesting) refuse(OVER_LIMIT.nesting)
      at++
      return first === '[' ? array(depth + 1) : object(depth + 1)
    }
    NUMBER.lastIndex = at
    // Adding zero turns −0 into 0, which is how a saved project holds it.
    if (NUMBER.test(text)) return Number(text.slice(at, (at = NUMBER.lastIndex))) + 0
    const word = WORDS.find((other) => text.startsWith(String(other), at))
    if (word === undefined) return expected('a value')
    at += String(word).length
    return word
  }

  function array(depth: number): Json[] {
    const items: Json[] = []
    if (takes(']')) return items
    do items.push(value(depth))
    while (takes(','))
    return takes(']') ? items : expected('a comma or "]"')
  }

  function object(depth: number): Map<string, Json> {
    const fields = new Map<string, Json>()
    if (takes('}')) return fields
    do {
      const key = string()
      if (!takes(':')) expected('a colon')
      fields.set(key, value(depth))
    } while (takes(','))
    return takes('}') ? fields : expected('a comma or "}"')
  }

  const root = value(0)
  peek()
  return at < text.length ? expected('the end of the file') : root
}
