/** FNV-1a. It tells whether a file has changed, and is no defence against forgery. */
export function checksumOf(bytes: Uint8Array): number {
  let hash = 0x811c9dc5
  for (let at = 0; at < bytes.length; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193)
  return hash >>> 0
}

/** Five characters that stand for a layer's path. */
export function layerMark(path: string): string {
  return (checksumOf(new TextEncoder().encode(path)) % 36 ** 5).toString(36).padStart(5, '0')
}
