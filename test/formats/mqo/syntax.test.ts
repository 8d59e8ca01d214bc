import { zipSync } from 'fflate'
import { describe, expect, it } from 'vitest'
import { readMqo } from '../../../shared/formats/mqo/read-mqo.ts'
import { meshesOf, namesOf } from '../../../shared/rig/queries.ts'
import { bytesOf, fileOf, HEADER, materials, mqo, object, pointsOf, read, shape, TRIANGLE } from './samples.ts'

const PLAIN = mqo(object('a', TRIANGLE))
const withFace = (line: string) => PLAIN.replace('3 V(0 1 2)', line)
/** Each character stands for one byte. */
const raw = (text: string) => Buffer.from(text, 'latin1')
const floats = (...values: number[]) => Buffer.from(Float32Array.from(values).buffer).toString('latin1')
const binary = (data: string, header = 'Vector 3 [36]') =>
  raw(PLAIN.replace(/vertex 3 \{[^}]*/, () => `BVertex 3 {\n${header}\r\n${data}\n`))

describe('forms of the text', () => {
  it.each([
    ['CRLF', PLAIN.replaceAll('\n', '\r\n')],
    ['CR', PLAIN.replaceAll('\n', '\r')],
    ['a UTF-8 mark', `\ufeff${PLAIN}`],
    ['UTF-16', Buffer.from(`\ufeff${PLAIN}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${PLAIN}`, 'utf16le').swap16()],
    ['capitals and no last line end', PLAIN.toUpperCase().replace('"A"', '"a"').trim()],
    ['no space before a brace', PLAIN.replaceAll(' {', '{')],
    ['an unquoted name', PLAIN.replace('"a"', 'a')],
    ['padding and unknown items', withFace('3 UID(7) NEW(a b) M( -1) V(  0   1   2 )')],
    ['exponents', PLAIN.replace('0 1 0\n1 0 0', '0.0 +10e-1 .0\n0.01E+2 0. 0e5')],
    ['binary vertices', binary(floats(0, 0, 0, 0, 1, 0, 1, 0, 0))],
    ['faces before vertices', PLAIN.replace(/(vertex[^}]*\}\n)(face[^}]*\}\n)/, '$2$1')],
    ['unknown blocks with binary data', mqo('New {\ninner {\ndata [4]\n}\n}\n\n}\n}', object('a', TRIANGLE))],
    ['empty objects', mqo('Object "b" {\nvertex 0 {\n}\nface 0 {}\n}', object('a', TRIANGLE))],
  ])('reads the same model with %s', async (_, content) => {
    expect(await read(content)).toEqual(await read(PLAIN))
  })

  it('reads numbers as exactly as JavaScript does', async () => {
    const values = ['-123.456789', '1.17549435e-38', '0.000000000000000000000000123', '12345678901234567890.5']
    const { rig } = await read(PLAIN.replace('0 0 0\n0', `${values.slice(0, 3).join(' ')}\n${values[3]}`))
    expect(pointsOf(meshesOf(rig)[0]).flat().slice(0, 4)).toEqual(values.map((text) => Math.fround(Number(text))))
  })

  it('warns when only the last line is missing', async () => {
    expect((await read(PLAIN.replace('Eof', ''))).warnings).toEqual([expect.stringContaining('"Eof"')])
  })

  it('reports progress up to 1', async () => {
    const shares: number[] = []
    await read(PLAIN, {}, { onProgress: (share) => shares.push(share) })
    expect(shares).toEqual(shares.toSorted())
    expect(shares.at(-1)).toBe(1)
  })

  it('finds the model anywhere in an archive, and names it in errors', async () => {
    const packed = (text: string) =>
      fileOf('b.mqoz', zipSync({ 'thumbnail.jpg': new Uint8Array(), 'x/._c.mqo': raw('?'), 'x/c.MQO': bytesOf(text) }))
    expect((await readMqo(packed(PLAIN))).rig).toMatchObject({ name: 'b', slots: [{ name: 'a' }] })
    await expect(readMqo(packed(withFace('3 V(0 1 3)')))).rejects.toThrow('b.mqoz/x/c.MQO, line 10:')
    await expect(readMqo(fileOf('b.mqoz', zipSync({})))).rejects.toThrow('holds no .mqo')
  })
})

describe('encodings', () => {
  const named = (name: string, codePage = '') => raw(mqo(codePage, object(name, TRIANGLE)))

  it.each([
    ['\x83\x7c\x83\x5c\x95\x5c', '', 'ポソ表', 'shift_jis'],
    ['\xe8\xa1\xa8', '', '表', 'utf-8'],
    ['caf\xe9', '', 'café', 'windows-1252'],
    ['\x95\x5c', 'CodePage 932', '表', undefined],
    ['\xb1\xed', 'CodePage 936', '表', undefined],
    ['\xe0', 'CodePage 1251', 'а', undefined],
    ['\x95\x5c', 'CodePage utf8', '表', 'shift_jis'],
  ])('decodes %j under "%s" as %s', async (bytes, codePage, name, guessed) => {
    const { rig, guessedEncoding } = await read(named(bytes, codePage))
    expect([namesOf(rig.slots), guessedEncoding]).toEqual([[name], guessed])
  })

  it('warns when no encoding but the last resort fits', async () => {
    expect((await read(named('caf\xe9'))).warnings).toEqual([expect.stringContaining('windows-1252')])
  })

  it('takes the encoding that the user chose', async () => {
    expect(namesOf((await read(named('\xb1\xed'), {}, { encoding: 'gbk' })).rig.slots)).toEqual(['表'])
    await expect(read(PLAIN, {}, { encoding: 'elvish' })).rejects.toThrow('not a known encoding')
  })
})

describe('bad files', () => {
  it.each([
    ['nothing', '', 'line 1: It is empty'],
    ['another format', 'v 0 0 0', 'line 1: It does not begin'],
    ['compression', 'Metasequoia Document\nFormat Compress Ver 1.0\n', 'line 2: The compressed format'],
    ['trial noise', mqo('TrialNoise {\n}'), 'line 3: It was saved by a trial'],
    ['an end inside a block', PLAIN.split('}\n}')[0], 'line 10: The file ends inside the block that opens on line 9'],
    ['an end inside a line', PLAIN.split('2)')[0], 'line 10: The file ends inside a block'],
    ['too high an index', withFace('3 V(0 1 3)'), 'line 10: There is no vertex 3'],
    ['a negative index', withFace('3 V(0 -1 2)'), 'line 10: There is no vertex -1'],
    ['a fraction as an index', withFace('3 V(0 1.5 2)'), 'line 10: There is no vertex 1.5'],
    ['too few corners', withFace('4 V(0 1 2)'), 'line 10: The numbers in V'],
    ['too many UVs', withFace('3 V(0 1 2) UV(0 0 0 0 0 0 0)'), 'line 10: The numbers in UV'],
    ['a huge corner count', withFace('2000000000 V(0 1 2)'), 'line 10: A face cannot have'],
    ['an unknown material', withFace('3 V(0 1 2) M(4)'), 'line 10: There is no material 4'],
    ['NaN', PLAIN.replace('0 1 0', '0 NaN 0'), 'line 6: "NaN" is not'],
    ["Windows's NaN", PLAIN.replace('0 1 0', '0 -1.#IND 0'), 'line 6: "-1.#IND" is not'],
    ['an overflow', PLAIN.replace('0 1 0', '0 1e39 0'), 'line 6: "1e39" is not'],
    ['a decimal comma', PLAIN.replace('0 1 0', '0 1,5 0'), 'line 6: "1,5" is not'],
    ['a short vertex', PLAIN.replace('0 1 0', '0 1'), 'line 6: A number is missing'],
    [
      'too few vertices',
      PLAIN.replace('vertex 3', 'vertex 4'),
      'line 4: The block announces 4 vertices but holds only',
    ],
    [
      'too many vertices',
      PLAIN.replace('vertex 3', 'vertex 2'),
      'line 4: The block announces 2 vertices but holds more',
    ],
    ['a negative count', PLAIN.replace('face 1', 'face -1'), 'line 9: The number of faces'],
    ['a count past the bytes', PLAIN.replace('face 1', 'face 900000000'), 'line 9: The file ends before'],
    ['a count past the limit', PLAIN.replace('vertex 3', 'vertex 5000001'), 'line 4: It has more than the limit of 5'],
    ['binary NaN', binary(floats(0, 0, 0, 0, NaN, 0, 1, 0, 0)), 'line 5: Vertex 1 has'],
    ['binary data of the wrong size', binary(floats(0, 0, 0), 'Vector 3 [12]'), 'line 5: The binary data'],
    ['binary data past the end', binary(floats(0, 0, 0), 'Vector 3 [9999]'), 'line 5: The file ends inside'],
    ['a bad colour', mqo(materials('"m" col(1 x 1 1)')), 'line 4: col(1 x 1 1)'],
    ['a stray brace', mqo('}'), 'line 3: This brace'],
    ['deep nesting', HEADER + 'a {\n'.repeat(257), 'line 259: It is nested deeper than the limit of 256'],
  ])('refuses %s with its line', async (_, content, message) => {
    await expect(read(content)).rejects.toThrow(`a.mqo, ${message}`)
  })

  it('refuses a model that would pass the limit on vertices once mirrored and subdivided', async () => {
    const quads = shape('1 1 1, 2 1 1, 2 2 1, 1 2 1', ...Array<string>(3000).fill('4 V(0 1 2 3)'))
    const text = mqo(object('dense', quads, 'patch 3', 'segment 4', 'mirror 1', 'mirror_axis 7'))
    await expect(read(text)).rejects.toThrow('object "dense": It has more than the limit of 5 million')
  })

  it('refuses more than 10,000 bones', async () => {
    const bones = { ...TRIANGLE, faces: Array<string>(10_001).fill('3 V(0 1 2)') }
    await expect(read(mqo(object('bone:a', bones)))).rejects.toThrow('limit of 10,000 bones')
  })
})
