import { expect, it } from 'vitest'
import { AtlasImages } from '../../../shared/formats/atlas/atlas-images.ts'
import { parseAtlas } from '../../../shared/formats/atlas/parse-atlas.ts'
import { memorySource } from '../../../shared/formats/find-file.ts'
import { decodeImage, encodePng } from '../../../shared/image/image-file.ts'

/** Rows of letters, each a solid pixel whose red is the letter's code. A dot is clear. */
function picture(rows: string) {
  const lines = rows.split(' ')
  const data = Uint8Array.from(
    [...lines.join('')].flatMap((mark) => (mark === '.' ? [0, 0, 0, 0] : [mark.charCodeAt(0), 0, 0, 255])),
  )
  return { width: lines[0].length, height: lines.length, data }
}

function open(text, pages) {
  const files = Object.entries(pages).map(([name, pixels]) => [name, encodePng(pixels).bytes])
  return new AtlasImages({ name: 'a.atlas', bytes: Buffer.from(text), neighbours: memorySource(new Map(files)) })
}

const pixelsOf = async (atlas, name = 'art') => decodeImage(name, (await atlas.image(name)).bytes)
const oldForm = (rotate, size, orig = size, offset = '0, 0') =>
  `\np.png\nsize: 0,0\nformat: RGBA8888\nfilter: Linear,Linear\nrepeat: none\nart\n  rotate: ${rotate}\n  xy: 1, 0\n  size: ${size}\n  orig: ${orig}\n  offset: ${offset}\n  index: -1\n`

it.each([
  ['false', 'xabc xdef'],
  ['true', 'xcf xbe xad'],
  ['90', 'xcf xbe xad'],
  ['180', 'xfed xcba'],
  ['270', 'xda xeb xfc'],
])('turns a region with rotate: %s upright, and gives its whitespace back', async (rotate, page) => {
  const newForm = `p.png\n\tscale: 0.5\nart\n\tbounds: 1, 0, 3, 2\n\toffsets: 2, 0, 6, 3\n\trotate: ${rotate}\n\tsplit: 1,1,1,1`
  for (const text of [newForm, oldForm(rotate, '3, 2', '6, 3', '2, 0')]) {
    expect(await pixelsOf(open(text, { 'p.png': picture(page) }))).toEqual(picture('...... ..abc. ..def.'))
  }
})

it('reads several pages with any line ending, and takes the first region of a name', async () => {
  const text =
    '\ufeffheader: 1\r\np.png\r\nart\r\nbounds:0,0,1,1\r\n\r\nq.png\r\nart\r\nbounds:0,0,1,1\r\nmore \r\nbounds:1,0,1,1'
  const atlas = open(text, { 'p.png': picture('a'), 'q.png': picture('bc') })
  expect([await pixelsOf(atlas), await pixelsOf(atlas, 'more')]).toEqual([picture('a'), picture('c')])
})

it('allows for a page that was resized after packing', async () => {
  const atlas = open('p.png\nsize:2,1\nart\nbounds:1,0,1,1', { 'p.png': picture('aabb aabb') })
  expect(await pixelsOf(atlas)).toEqual(picture('b'))
})

it('undoes premultiplied alpha, which an old atlas shows only in its pixels', async () => {
  const unpacked = async (text, other) => {
    const page = { width: 2, height: 1, data: Uint8Array.of(...other, 51, 20, 0, 51) }
    return [...(await pixelsOf(open(text, { 'p.png': page }))).data]
  }
  const [dim, bright] = [
    [9, 9, 9, 9],
    [200, 0, 0, 9],
  ]
  expect(await unpacked('p.png\npma:true\nart\nbounds:1,0,1,1', bright)).toEqual([255, 100, 0, 51])
  expect(await unpacked('p.png\nart\nbounds:1,0,1,1', dim)).toEqual([51, 20, 0, 51])
  expect(await unpacked(oldForm(false, '1, 1'), dim)).toEqual([255, 100, 0, 51])
  expect(await unpacked(oldForm(false, '1, 1'), bright)).toEqual([51, 20, 0, 51])
})

it.each([
  ['Dear reader,\nhello', 'a.atlas: This is not a Spine atlas'],
  ['p.png\nart\nbounds:0,0,x,1', 'a.atlas, line 3: "bounds" should hold 4 whole numbers'],
  ['p.png\nart\nxy:0,0', 'line 2: The region "art" lacks its position or its size'],
  ['p.png\nart\nbounds:0,0,1,1\nrotate:45', 'is not turned by'],
  ['p.png\nart\nbounds:0,0,1,1\noffsets:0,0,99999,1', 'limit of 16,384 pixels'],
])('refuses %j', (text, message) => {
  expect(() => open(text, {})).toThrow(message)
})

it('finds a region across letter case and slashes, and prefers the exact name', async () => {
  const atlas = open('p.png\nHat/Red\nbounds:0,0,1,1\nhat/red\nbounds:1,0,1,1\n', { 'p.png': picture('ab') })
  expect(await pixelsOf(atlas, 'hat/red')).toEqual(picture('b'))
  expect(await pixelsOf(atlas, 'HAT\\RED')).toEqual(picture('a'))
})

it.each([
  ['Linear, Linear', [undefined, undefined]],
  ['Nearest,Nearest', [true, undefined]],
  ['MipMapLinearNearest,Linear', [undefined, true]],
])('reads the filters %s', (filters, expected) => {
  const { page } = parseAtlas('a.atlas', Buffer.from(`p.png\nfilter: ${filters}\nart\nbounds: 0,0,1,1\n`)).get('art')!
  expect([page.pixelated, page.mipmaps]).toEqual(expected)
})
