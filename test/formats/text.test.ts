import { expect, it } from 'vitest'
import { decodeGuessing, withoutMark } from '../../shared/formats/text.ts'

const TEXT = 'name 表'

it.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16 with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['big-endian UTF-16 without one', Buffer.from(TEXT, 'utf16le').swap16()],
  ['Shift_JIS', Buffer.from('name \x95\x5c', 'latin1')],
])('decodes %s, and keeps its ASCII readable as bytes', (_, bytes) => {
  expect(decodeGuessing(bytes)).toBe(TEXT)
  expect(String.fromCharCode(...withoutMark(bytes).bytes.subarray(0, 4))).toBe('name')
})

it.each(['café', 'épaule', 'Körper', 'Ärmel', 'tête 2', 'coraçao'])('reads "%s" in windows-1252', (word) => {
  expect(decodeGuessing(Buffer.from(word, 'latin1'))).toBe(word)
})

it.each([
  ['\xe6\xf9left', '踵left'],
  ['\xe4\x5c', '臀'],
  ['\xcf\xdd\xc4top', 'ﾏﾝﾄtop'],
  ['\x98\x72 \xe9paule', '腕 駱aule'],
])('still reads %j as Shift_JIS', (bytes, word) => {
  expect(decodeGuessing(Buffer.from(bytes, 'latin1'))).toBe(word)
})
