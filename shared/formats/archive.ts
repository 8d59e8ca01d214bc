import { Inflate } from 'fflate'
import { crc32 } from '../base/crc32.ts'
import { FileError } from '../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../base/limits.ts'
import { pathParts } from '../base/paths.ts'
import { decodeGuessing } from './text.ts'

interface Entry {
  readonly name: string
  readonly encrypted: boolean
  readonly method: number
  readonly checksum: number
  readonly packedSize: number
  readonly size: number
  readonly headerOffset: number
}

const SIGNATURES = { header: 0x04034b50, entry: 0x02014b50, end: 0x06054b50, end64Locator: 0x07064b50 } as const
const STORED = 0
const DEFLATED = 8
/** A 32-bit field with this value has its real one in a ZIP64 record. */
const SEE_ZIP64 = 0xffffffff
/** The most that one deflated byte can unpack to. */
const BEST_RATIO = 1032
/** Data is unpacked this many bytes at a time, which bounds how far an entry can overshoot its stated size. */
const STEP_BYTES = 1 << 13

export function isArchive(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] === 3 || bytes[2] === 5)
}

/** The files of a ZIP archive by their paths, which use forward slashes. Sizes and checksums are verified. */
export function unpackArchive(fileName: string, bytes: Uint8Array): Map<string, Uint8Array> {
  if (bytes.length === 0) throw new FileError(fileName, 'It is empty. Save or download it again.')
  if (bytes.length > LIMITS.fileBytes) throw new FileError(fileName, OVER_LIMIT.fileBytes)
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const entries = attempt(() => readDirectory(bytes, view))
  if (!entries) {
    const problem = isArchive(bytes) ? 'The archive is damaged or cut short.' : 'It is not a ZIP archive.'
    throw new FileError(fileName, `${problem} Save or download it again.`)
  }
  if (entries.reduce((sum, entry) => sum + entry.size, 0) > LIMITS.fileBytes) {
    throw new FileError(fileName, OVER_LIMIT.fileBytes)
  }

  const files = new Map<string, Uint8Array>()
  for (const entry of entries) {
    if (/[\\/]$/.test(entry.name)) continue
    const refusal = (problem: string): FileError => new FileError(fileName, problem, `entry "${entry.name}"`)
    if (entry.encrypted) throw refusal('It is locked with a password. Pack it again without one.')
    if (entry.method !== STORED && entry.method !== DEFLATED) {
      throw refusal('It is packed with an unusual method. Pack it again as an ordinary ZIP archive.')
    }
    const content = attempt(() => unpackEntry(entry, bytes, view))
    if (!content || crc32(content) !== entry.checksum) {
      throw refusal('It is damaged: it does not unpack to what the archive states. Save or download it again.')
    }
    files.set(pathParts(entry.name).join('/'), content)
  }
  return files
}

/** Damage shows as a read past the end of the bytes, or as an error from the inflater. */
function attempt<T>(read: () => T | undefined): T | undefined {
  try {
    return read()
  } catch {
    return undefined
  }
}

function readDirectory(bytes: Uint8Array, view: DataView): Entry[] | undefined {
  const u16 = (at: number): number => view.getUint16(at, true)
  const u32 = (at: number): number => view.getUint32(at, true)
  const u64 = (at: number): number => Number(view.getBigUint64(at, true))

  // The last record is 22 bytes long, and a comment of up to 65,535 may follow it.
  let end = bytes.length - 22
  while (u32(end) !== SIGNATURES.end) if (--end < bytes.length - 22 - 0xffff) return undefined
  const end64 = end >= 20 && u32(end - 20) === SIGNATURES.end64Locator ? u64(end - 12) : undefined
  const entryCount = end64 === undefined ? u16(end + 10) : u64(end64 + 32)

  const entries: Entry[] = []
  for (let at = end64 === undefined ? u32(end + 16) : u64(end64 + 48); entries.length < entryCount;) {
    if (u32(at) !== SIGNATURES.entry) return undefined
    const extrasStart = at + 46 + u16(at + 28)
    const extrasEnd = extrasStart + u16(at + 30)
    let extra = extrasStart
    while (extra + 4 <= extrasEnd && u16(extra) !== 1) extra += 4 + u16(extra + 2)
    let wideField = extra + 4
    const [size, packedSize, headerOffset] = [24, 20, 42].map((field) =>
      u32(at + field) === SEE_ZIP64 && extra < extrasEnd ? u64((wideField += 8) - 8) : u32(at + field),
    )
    entries.push({
      // Windows writes names in the system's code page.
      name: decodeGuessing(bytes.subarray(at + 46, extrasStart)),
      encrypted: (u16(at + 8) & 1) !== 0,
      method: u16(at + 10),
      checksum: u32(at + 16),
      packedSize,
      size,
      headerOffset,
    })
    at = extrasEnd + u16(at + 32)
  }
  // Entries that overlap could make a small archive cost any amount of work.
  return entries.reduce((sum, entry) => sum + entry.packedSize, 0) <= bytes.length ? entries : undefined
}

function unpackEntry(entry: Entry, bytes: Uint8Array, view: DataView): Uint8Array | undefined {
  const { headerOffset: header, packedSize, size } = entry
  if (view.getUint32(header, true) !== SIGNATURES.header) return undefined
  const start = header + 30 + view.getUint16(header + 26, true) + view.getUint16(header + 28, true)
  const packed = bytes.subarray(start, start + packedSize)
  if (entry.method === STORED) return packed.length === size ? new Uint8Array(packed) : undefined
  if (size > packed.length * BEST_RATIO) return undefined

  const content = new Uint8Array(size)
  let length = 0
  const inflater = new Inflate((piece) => {
    if (length + piece.length <= size) content.set(piece, length)
    length += piece.length
  })
  for (let at = 0; at < packed.length && length <= size; at += STEP_BYTES) {
    inflater.push(packed.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= packed.length)
  }
  return length === size ? content : undefined
}
