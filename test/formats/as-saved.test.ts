import { strFromU8, unzipSync, zipSync } from 'fflate'
import { describe, expect, it } from 'vitest'
import { foldName } from '../../shared/base/paths.ts'
import { memorySource } from '../../shared/formats/find-file.ts'
import { readRig } from '../../shared/formats/index.ts'
import { writeProject } from '../../shared/formats/project/write-project.ts'
import { MKM, MQO, MQX, MTL, OBJ, OLD_ATLAS, ATLAS } from '../fuzz/text-samples.ts'
import { pattern, png } from '../support/art-files.ts'
import { dressedArm } from '../support/sample-rigs.ts'
import { limb } from './gltf/samples.ts'
import { sampleSkeleton } from './spine/sample.ts'

// Each text format, saved in each way that people's programs save it, gives the rig that the clean file gives.

/** What goes into a file set. A variant changes it for the clean set and for its own alike, or only for its own. */
interface Wording {
  /** The name of something in the rig. */
  word: string
  /** The name of the files, without extensions. */
  stem: string
  /** How the text names a file that lies in "art/". */
  link(file: string): string
}

interface Variant extends Partial<Wording> {
  /** Changes the text under test. */
  edit?(text: string): string
  encode?(text: string): Uint8Array
  /** How a path is spelled on disk. */
  onDisk?(path: string): string
}

const PLAIN: Wording = { word: 'é表', stem: 'hero', link: (file) => `art/${file}` }
const PAGE = png(16, 16, pattern())
const json = (value: unknown) => JSON.stringify(value, null, 2)

function metasequoia({ word, stem, link }: Wording) {
  const filled = (text: string) =>
    text.replace(/"[bq]"/g, (name) => `"${name[1]}${word}"`).replace(/"a\.mq|>a\.mq/g, (old) => `${old[0]}${stem}.mq`)
  return {
    mqo: filled(MQO).replaceAll('page.png', link(`${stem}.png`)),
    mkm: filled(MKM),
    mqx: filled(MQX),
  }
}

function wavefront({ word, stem, link }: Wording) {
  const filled = (text: string) => text.replace(/(?<=mtl )m$/gm, word)
  return {
    obj: filled(OBJ).replace('a.mtl', `${stem}.mtl`),
    mtl: filled(MTL).replaceAll('page.png', link(`${stem}.png`)),
  }
}

function spine({ word, stem, link }: Wording, atlas = ATLAS) {
  const filled = (text: string) => text.replaceAll('sleeve', word).replaceAll('é尾', 'pole')
  const skeleton = sampleSkeleton('4.2')
  return { json: filled(json(skeleton)), atlas: filled(atlas).replace('page.png', link(`${stem}.png`)) }
}

function looseSpine({ word, stem, link }: Wording) {
  const slots = [{ name: word, bone: 'root', attachment: stem }]
  const skins = [{ name: 'default', attachments: { [word]: { [stem]: { x: 1.5, width: 16, height: 16 } } } }]
  return { json: json({ skeleton: { spine: '4.2.1', images: link('') }, bones: [{ name: 'root' }], slots, skins }) }
}

function gltf({ word, stem, link }: Wording) {
  const sample = limb()
  sample.json.nodes[0].name = word
  sample.json.images[0] = { uri: link(`${stem}.png`) }
  return { gltf: String(sample.gltf(link(`${stem}.bin`))) }
}

const PROJECT = unzipSync(writeProject(dressedArm(), 'a.sinew').bytes)
const project = ({ word }: Wording) => ({ sinew: strFromU8(PROJECT['rig.json']).replace('布', word) })

/** The texts of a set by extension, the one that is varied, and the one that is opened. */
const FORMATS: [string, (wording: Wording) => Record<string, string>, string, string][] = [
  ['MQO', metasequoia, 'mqo', 'mqo'],
  ['MKM', metasequoia, 'mkm', 'mkm'],
  ['MQX', metasequoia, 'mqx', 'mqo'],
  ['OBJ', wavefront, 'obj', 'obj'],
  ['MTL', wavefront, 'mtl', 'obj'],
  ['an atlas', spine, 'atlas', 'atlas'],
  ['an older atlas', (wording) => spine(wording, OLD_ATLAS), 'atlas', 'json'],
  ['Spine JSON', spine, 'json', 'json'],
  ['Spine JSON with loose images', looseSpine, 'json', 'json'],
  ['glTF', gltf, 'gltf', 'gltf'],
  ['rig.json', project, 'sinew', 'sinew'],
]

const utf16 = (text: string) => Buffer.from(text, 'utf16le')
/** The second bytes of these are a backslash, a bar and a brace. */
const SHIFT_JIS = { 表: '\x95\x5c', ポ: '\x83\x7c', ボ: '\x83\x7b', ソ: '\x83\x5c' }
const shiftJis = (text: string) =>
  Buffer.from(
    text.replace(/[表ポボソ]/g, (sign) => SHIFT_JIS[sign]),
    'latin1',
  )
const ACCENTED = 'mon héros (ガ) 2'

/** Numbers that stand alone, in lines other than headers and counts. */
function withExponents(text: string) {
  const number = /(?<=^|[\s(,[]|(?:pos|w)=")-?\d+(\.\d+)?(?=[\s),\]"]|$)/g
  const isFixed = /^(Format|Mikoto|<\?xml|[fs] |\d V\()|\{$|"(name|spine|uri)"|\.(png|m..)\b/
  const lines = text.split('\n')
  return lines
    .map((line) =>
      isFixed.test(line)
        ? line
        : line.replace(number, (old) => (old === '-0' ? '-0E0' : Number(old).toExponential().toUpperCase())),
    )
    .join('\n')
}

const VARIANTS: Record<string, Variant> = {
  'a UTF-8 mark': { edit: (text) => `\ufeff${text}` },
  'UTF-16': { encode: (text) => utf16(`\ufeff${text}`) },
  'big-endian UTF-16': { encode: (text) => utf16(`\ufeff${text}`).swap16() },
  'UTF-16 without a mark': { encode: utf16 },
  Shift_JIS: { word: 'ポボ表', stem: 'ソ', encode: shiftJis },
  // These bytes are valid Shift_JIS too.
  'Windows-1252': { word: 'épaule', stem: 'tête', encode: (text) => Buffer.from(text, 'latin1') },
  CRLF: { edit: (text) => text.replaceAll('\n', '\r\n') },
  CR: { edit: (text) => text.replaceAll('\n', '\r') },
  'spaces at line ends': { edit: (text) => text.replaceAll('\n', ' \t\n') },
  'blank lines round it': { edit: (text) => `\n\n${text}\n\n` },
  'no last line end': { edit: (text) => text.trimEnd() },
  exponents: { edit: withExponents },
  'upper-case extensions': { onDisk: (path) => path.replace(/\.\w+$/, (extension) => extension.toUpperCase()) },
  'upper-case folders and files': { onDisk: (path) => path.toUpperCase() },
  'accents decomposed on disk': { stem: ACCENTED, onDisk: (path) => path.normalize('NFD') },
  'accents decomposed in the text': { stem: ACCENTED.normalize('NFD'), onDisk: (path) => path.normalize('NFC') },
  backslashes: { link: (file) => `.\\art\\${file}` },
  'a path from another Windows machine': { link: (file) => `C:\\Users\\Zoé\\My Models\\art\\${file}` },
  'the wrong case in paths': { link: (file) => `Art/${file.toUpperCase()}` },
}

async function open(format: (typeof FORMATS)[number], variant: Variant) {
  const [, textsOf, varied, opened] = format
  const wording = { ...PLAIN, ...variant }
  const { edit = (text) => text, encode = (text) => Buffer.from(text), onDisk = (path) => path } = variant
  const texts = Object.entries(textsOf(wording)).map(([extension, text]) => {
    const bytes = extension === varied ? encode(edit(text)) : Buffer.from(text)
    return [`${wording.stem}.${extension}`, extension === 'sinew' ? zipSync({ ...PROJECT, 'rig.json': bytes }) : bytes]
  })
  const others = [
    [`art/${wording.stem}.png`, PAGE],
    [`art/${wording.stem}.bin`, limb().binary],
  ]
  const files = new Map([...texts, ...others].map(([path, bytes]) => [onDisk(path), new Uint8Array(bytes)]))
  const name = onDisk(`${wording.stem}.${opened}`)
  const { rig, warnings } = await readRig({ name, bytes: files.get(name)!, neighbours: memorySource(files) })
  // These are named after their files, as the disk spells them.
  const images = rig.images.map((image) => ({ ...image, name: foldName(image.name) }))
  return { rig: { ...rig, name: foldName(rig.name), images }, warnings: warnings.map(foldName) }
}

describe.each(FORMATS.map((format) => [format[0], format] as const))('%s', (_, format) => {
  it.each(Object.entries(VARIANTS))('gives the same rig with %s', async (_, variant) => {
    const { word = PLAIN.word, stem = PLAIN.stem } = variant
    const [clean, varied] = [await open(format, { word, stem }), await open(format, variant)]
    expect(clean.rig.images).not.toEqual([])
    expect(json(clean.rig)).toContain(word)
    expect(varied.rig).toEqual(clean.rig)
    expect(varied.warnings.filter((warning) => !/utf-8|encoding/.test(warning))).toEqual(clean.warnings)
  })
})
