import { times, type Dice } from '../support/spine-random.ts'
import { below, EDGES, GROWTH, ODD_NAMES } from './chance.ts'

const NUMBER = /-?\d+(\.\d+)?/g
const QUOTED = /(?<=")[\w .:|[\]-]+(?=")/g
const WORD = /[a-z_]\w*/gi
const NOT_NUMBERS = ['NaN', 'inf', '-', '1e', '1e999', '0x10', '1,5', '']
const MARKS = [...'{}[]()<>"\\/#:,=*. \t\r\n0a']

/** For text of words, numbers, lines and blocks in braces. */
export function mutateText(original: Uint8Array, dice: Dice): Uint8Array {
  const text = Buffer.from(original).toString('latin1')
  const lines = text.split('\n')
  const matches = (pattern: RegExp) => [...text.matchAll(pattern)]
  const replaced = (pattern: RegExp, change: (old: string) => unknown) => {
    const match = dice.pick(matches(pattern))
    return match ? text.slice(0, match.index) + change(match[0]) + text.slice(match.index + match[0].length) : text
  }
  const another = (pattern: RegExp) => () => dice.pick(matches(pattern))[0]
  const first = below(dice, lines.length)
  const piece = lines.slice(first, blockEnd(lines, first) ?? first + dice.pick([1, 1, 2, 3, 7]))
  const withPiece = (...pieces: string[][]) =>
    [...lines.slice(0, first), ...pieces.flat(), ...lines.slice(first + piece.length)].join('\n')
  const at = below(dice, text.length)
  const inserted = (added: string) => text.slice(0, at) + added + text.slice(at)

  const copies = Math.ceil(GROWTH.bytes / (piece.join('\n').length + 20))
  const growing = [
    () => inserted(dice.pick(MARKS).repeat(GROWTH.bytes)),
    () => inserted(text.slice(at, at + 2 + below(dice, 6)).repeat(GROWTH.bytes / 4)),
    () => withPiece(...times(copies, () => piece)),
    () => withPiece(...times(copies, (copy) => piece.with(0, piece[0].replace(/(?="[^"]*$)|$/, String(copy))))),
  ]
  const changing = [
    () => replaced(NUMBER, () => dice.pick(EDGES)),
    () => replaced(NUMBER, () => dice.pick(EDGES)),
    () => replaced(NUMBER, () => below(dice, 9)),
    () => replaced(NUMBER, (old) => Number(old) + dice.pick([-1, 1])),
    () => replaced(NUMBER, () => dice.pick(NOT_NUMBERS)),
    () => replaced(QUOTED, () => Buffer.from(dice.pick(ODD_NAMES)).toString('latin1')),
    () => replaced(QUOTED, another(QUOTED)),
    () => replaced(WORD, dice.chance() ? another(WORD) : () => dice.pick(ODD_NAMES)),
    () => inserted(dice.pick(MARKS)),
    () => withPiece(),
    () => withPiece(piece, piece),
    () => lines.toSpliced(below(dice, lines.length), 0, piece.join('\n')).join('\n'),
  ]
  return Buffer.from(
    dice.pick(dice.chance(GROWTH.share) && text.length < GROWTH.bytes ? growing : changing)(),
    'latin1',
  )
}

/** The line after the block that this line opens, if it opens one. */
function blockEnd(lines: string[], first: number) {
  if (!lines[first].trimEnd().endsWith('{')) return undefined
  for (let at = first, depth = 0; at < lines.length; at++) {
    depth += Number(lines[at].trimEnd().endsWith('{')) - Number(lines[at].trim().startsWith('}'))
    if (depth === 0) return at + 1
  }
  return undefined
}
