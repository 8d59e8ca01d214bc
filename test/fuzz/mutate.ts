import { unzipSync, zipSync } from 'fflate'
import { extensionOf } from '../../shared/base/paths.ts'
import { isArchive } from '../../shared/formats/archive.ts'
import { crc32 } from '../../shared/base/crc32.ts'
import { isPng } from '../../shared/image/png.ts'
import { Dice } from '../support/spine-random.ts'
import { mutateBytes } from './mutate-bytes.ts'
import { mutateText } from './mutate-text.ts'
import { mutateTree } from './mutate-tree.ts'
import type { Input } from './trials.ts'

export interface Sample extends Input {
  /** The one of `files` to damage, if not the one that is opened. */
  target?: string
  /** For a binary format that tests can write: the data that the file was written from, and the writer. */
  source?: { tree: unknown; write(tree): Uint8Array }
}

/** The same sample and seed always give the same input. */
export function damaged({ name, files, folder, target = name, source }: Sample, seed: number): Input {
  const dice = new Dice(Math.imul(seed, 0x2c1b3c6d) + files[target].length)
  const changes = dice.pick([1, 1, 1, 2, 2, 4])
  let bytes = source && dice.chance() ? rewritten(source, changes, dice) : undefined
  if (!bytes) {
    bytes = files[target]
    for (let change = 0; change < changes; change++) bytes = mutate(target, bytes, dice)
  }
  return { name, folder, files: { ...files, [target]: bytes } }
}

function rewritten({ tree, write }: NonNullable<Sample['source']>, changes: number, dice: Dice) {
  for (let change = 0; change < changes; change++) tree = mutateTree(tree, dice)
  try {
    return write(tree)
  } catch {
    // Some trees cannot be written.
    return undefined
  }
}

function mutate(name: string, bytes: Uint8Array, dice: Dice): Uint8Array {
  try {
    if (dice.chance(0.85)) return mutateWithin(name, Buffer.from(bytes), dice)
  } catch {
    // An earlier change broke the structure.
  }
  return mutateBytes(bytes, dice)
}

/** Keeps the sizes and checksums round the change right, since a reader stops at the first wrong one. */
function mutateWithin(name: string, bytes: Buffer, dice: Dice): Uint8Array {
  if (isArchive(bytes)) {
    const entries = unzipSync(bytes)
    const names = Object.keys(entries)
    const entry = dice.chance() ? names[0] : dice.pick(names)
    return zipSync({ ...entries, [entry]: mutate(entry, entries[entry], dice) }, { level: 1, mtime: '2020-01-01' })
  }
  if (isPng(bytes)) return withChecksums(Buffer.from(mutateBytes(bytes, dice)))
  if (bytes.toString('latin1', 0, 4) === 'glTF') return mutateGlb(bytes, dice)
  if (['json', 'gltf'].includes(extensionOf(name)) && dice.chance(0.8)) {
    return Buffer.from(JSON.stringify(mutateTree(JSON.parse(String(bytes)), dice)))
  }
  return bytes.subarray(0, 64).includes(0) || ['bin', 'rig', 'skel'].includes(extensionOf(name))
    ? mutateBytes(bytes, dice)
    : mutateText(bytes, dice)
}

function withChecksums(png: Buffer) {
  for (
    let at = 8, end;
    at + 12 <= png.length && (end = at + 8 + png.readUInt32BE(at)) + 4 <= png.length;
    at = end + 4
  ) {
    png.writeUInt32BE(crc32(png.subarray(at + 4, end)), end)
  }
  return png
}

function mutateGlb(bytes: Buffer, dice: Dice) {
  const end = 20 + bytes.readUInt32LE(12)
  const parts: Uint8Array[] = [bytes.subarray(20, end), bytes.subarray(end)]
  if (dice.chance(0.6)) parts[0] = mutate('a.json', parts[0], dice)
  else parts[1] = mutateBytes(parts[1], dice)
  const glb = Buffer.concat([bytes.subarray(0, 20), ...parts])
  glb.writeUInt32LE(glb.length, 8)
  glb.writeUInt32LE(parts[0].length, 12)
  return glb
}
