import { zipSync } from 'fflate'
import { expect, it } from 'vitest'
import { unpackArchive } from '../../shared/formats/archive.ts'

const CONTENT = Uint8Array.from({ length: 200_000 }, (_, at) => (at * at) % 251)

/** With a 32-bit field of the directory's entry changed. */
function withField(offset: number, value: number) {
  const bytes = Buffer.from(zipSync({ a: CONTENT }))
  bytes.writeUInt32LE(value, bytes.lastIndexOf('PK\x01\x02') + offset)
  return bytes
}

it.each([0, 6] as const)('unpacks files packed at level %i, and leaves folders out', (level) => {
  const files = unpackArchive('a.zip', zipSync({ 表: { 'a.bin': CONTENT }, empty: new Uint8Array() }, { level }))
  expect([...files.keys()]).toEqual(['表/a.bin', 'empty'])
  expect(Buffer.compare(files.get('表/a.bin')!, CONTENT)).toBe(0)
})

it('reads names in Shift_JIS', () => {
  const text = Buffer.from(zipSync({ QQQQ: new Uint8Array(1) })).toString('latin1')
  const bytes = Buffer.from(text.replaceAll('QQQQ', '\x95\x5c\x83\x5c'), 'latin1')
  expect([...unpackArchive('a.zip', bytes).keys()]).toEqual(['表ソ'])
})

it.each([
  ['is empty', new Uint8Array(), 'It is empty'],
  ['is something else', CONTENT, 'not a ZIP archive'],
  ['is cut short', zipSync({ a: CONTENT }).subarray(0, 100), 'damaged or cut short'],
  ['has a password', withField(8, 0x80001), 'password'],
  ['has a wrong checksum', withField(16, 1), 'entry "a": It is damaged'],
  ['understates its size', withField(24, 10), 'entry "a": It is damaged'],
  ['would pass the size limit', withField(24, 2 ** 30 + 1), 'limit of 1 GiB'],
])('refuses an archive that %s', (_, bytes, message) => {
  expect(() => unpackArchive('a.zip', bytes)).toThrow(message)
})
