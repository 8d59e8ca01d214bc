import { expect, it } from 'vitest'
import { read, sampleSkeleton, skeleton, VERSIONS } from './sample.ts'
import { toSkel } from './to-skel.ts'

function changed(change) {
  const json = structuredClone(sampleSkeleton('4.2'))
  change(json, json.skins[0].attachments, json.animations.all)
  return json
}

it.each([
  ['other JSON', { name: 'package' }, /^a.json, skeleton.spine: This is not a Spine skeleton/],
  ['a list', [1], /not a Spine skeleton/],
  ['an empty file', '', /^a.json, line 1, column 1: .*cut short/],
  ['broken syntax', '{\n"a": 1,\n"b" 2}', /^a.json, line 3, column 5: .*a colon/],
  ['deep nesting', '['.repeat(100_000), /limit of 256 levels/],
  ['Spine 3.7', skeleton('3.7'), /reads Spine 3.8 to 4.3, and this is version "3.7.1"/],
  ['Spine 4.10', skeleton('4.10'), /version "4.10.1"/],
  ['a 3.7 binary', Uint8Array.from(Buffer.from('\x05hash\x073.7.94\0\0')), /^a.skel, byte 5: .*"3.7.94"/],
  ['another binary', new Uint8Array(500).fill(7), /^a.skel, byte 0: This is not a Spine skeleton/],
  ['too many bones', skeleton('4.2', { bones: Array(10_001).fill({ name: 'a' }) }), /limit of 10,000 bones/],
  [
    'the constraints of another version',
    changed((json) => (json.skeleton.spine = '4.3.1')),
    /ik\[0\]: .*another version/,
  ],
  ['a cycle of bones', changed(({ bones }) => (bones[1].parent = 'hand')), /bones\[1\]: The parent of "arm" .*cycle/],
  ['a repeated name', changed(({ bones }) => bones.push({ name: 'arm' })), /bones\[9\]: Two bones are named "arm"/],
  ['an unknown bone', changed(({ slots }) => (slots[1].bone = 'leg')), /slots\[1\].bone: There is no bone named "leg"/],
  ['text for a number', changed(({ bones }) => (bones[2].x = 'far')), /bones\[2\].x: There should be a number/],
  ['a huge number', changed(({ bones }) => (bones[2].x = 1e300)), /too large/],
  [
    'a cycle of linked meshes',
    changed((_, { flag }) =>
      Object.assign(flag, { a: { type: 'linkedmesh', parent: 'b' }, b: { type: 'linkedmesh', parent: 'a' } }),
    ),
    /skins\[0\].attachments.flag.a: .*cycle/,
  ],
  ['a weight on no bone', changed((_, { sleeve }) => (sleeve.sleeve.vertices[1] = 99)), /follows bone 99/],
  ['too few vertices', changed((_, { flag }) => flag.flag.vertices.pop()), /flag.flag.vertices: These 7 numbers/],
  ['a stray triangle', changed((_, { flag }) => (flag.flag.triangles = [0, 1, 4])), /uses vertex 4/],
  ['an endless sequence', changed((_, { face }) => (face.face.sequence.count = 1e9)), /limit of 10,000 frames/],
  ['keys out of order', changed((_, __, { events }) => events.reverse()), /animations.all.events: Key 2 comes earlier/],
  [
    'a draw order out of range',
    changed((_, __, { drawOrder }) => (drawOrder[0].offsets[0].offset = 9)),
    /out of the list/,
  ],
  [
    'a deform out of range',
    changed((_, __, all) => (all.attachments.default.flag.flag.deform[0].offset = 7)),
    /more vertices/,
  ],
])('refuses %s, and says where', async (_, source, message) => {
  await expect(read(source)).rejects.toThrow(message)
})

it('checks a count against the bytes that remain', async () => {
  const header = toSkel(sampleSkeleton('4.2'), false).subarray(0, 35)
  await expect(read(Uint8Array.of(...header, 255, 255, 255, 255, 7, 0))).rejects.toThrow(
    'a.skel, byte 35: A list of 2147483647 items does not fit in the 1 bytes left',
  )
})

it.each(VERSIONS)('refuses a %s binary that is cut short anywhere', async (version) => {
  const bytes = toSkel(sampleSkeleton(version))
  for (let length = 0; length < bytes.length; length++) {
    await expect(read(bytes.subarray(0, length))).rejects.toThrow(/^a.skel, (byte|line) \d+.*cut short/)
  }
})
