import { expect, it } from 'vitest'
import { armScene, fieldsOf, openFbx, SampleScene } from './samples.ts'
import { asciiFbx, binaryFbx, type Entry } from './write-fbx.ts'

const [ascii, binary] = [asciiFbx(armScene().entries()), binaryFbx(armScene().entries())]

it('refuses a file that is cut short anywhere, with the line or the byte', async () => {
  for (let length = 60; length < ascii.length - 2; length += 41) {
    await expect(openFbx(ascii.subarray(0, length))).rejects.toThrow(/^sample.fbx, line \d+: The file (ends|is too)/)
  }
  for (let length = 20; length < binary.length - 176; length += 41) {
    await expect(openFbx(binary.subarray(0, length))).rejects.toThrow(/^sample.fbx, byte \d+: The file ends/)
  }
})

it('refuses foreign files and old versions', async () => {
  for (const text of ['', 'glTF\x02\0\0\0', 'v 0 0 0']) {
    await expect(openFbx(Buffer.from(text))).rejects.toThrow('sample.fbx, line 1: It is not an FBX file.')
  }
  await expect(openFbx(binaryFbx([], 6100))).rejects.toThrow('byte 23: It is FBX 6.1')
  await expect(openFbx(Buffer.from(String(ascii).replace('7400', '6100')))).rejects.toThrow('line 4: It is FBX 6.1')
})

it('refuses a node that is its own ancestor', async () => {
  const scene = new SampleScene()
  const [a, b] = ['a', 'b'].map((name) => scene.add('Model', name, 'LimbNode'))
  scene.connect(scene.connect(a, b), scene.connect(b, a))
  await expect(scene.read()).rejects.toThrow(/line \d+: "a" is its own ancestor/)
})

it('names the limit on nesting, bones and vertices', async () => {
  let nested: Entry = ['Objects', []]
  for (let depth = 0; depth < 300; depth++) nested = ['Objects', [], [nested]]
  for (const write of [asciiFbx, binaryFbx]) await expect(openFbx(write([nested]))).rejects.toThrow('256 levels')

  const crowd = new SampleScene()
  for (let bone = 0; bone <= 10_000; bone++) crowd.node(`bone ${bone}`)
  await expect(crowd.read()).rejects.toThrow('10,000 bones')

  const copies = new SampleScene()
  const { geometry } = copies.square('a', 0n, {}, fieldsOf({ Vertices: new Float32Array(150_000) }))
  for (let copy = 0; copy < 100; copy++) copies.connect(geometry, copies.node('copy', 0n, {}, 'Mesh'))
  await expect(openFbx(binaryFbx(copies.entries()))).rejects.toThrow('5 million vertices')
})

it('holds the count of an array against what the file contains', async () => {
  const inflated = String(ascii).replace('*12', '*4000000000')
  await expect(openFbx(Buffer.from(inflated))).rejects.toThrow('too short for the 4000000000 numbers')
  for (const count of [9, 15, 4e9]) {
    const bytes = Buffer.from(binary)
    const at = bytes.indexOf('Vertices') + 8
    bytes.writeUInt32LE(count, at + 1)
    await expect(openFbx(bytes)).rejects.toThrow(`sample.fbx, byte ${at}: `)
  }
})
