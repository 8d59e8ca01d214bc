export interface LocalPath {
  /** In or below the model's folder. Empty when the URI names no file. */
  readonly path: string
  /** The URI led to the network, to an absolute path or out of the folder, so only its last name was kept. */
  readonly ledOutside: boolean
  /** Then these are its longer ends, the longest first: the model may have been moved with its folders. */
  readonly ends: readonly string[]
}

/** The paths to try for a URI: with its escapes undone, then as written, since not every exporter escapes. */
export function localPaths(uri: string): LocalPath[] {
  return [...new Set([unescaped(uri), uri])].map(confine)
}

function unescaped(uri: string): string {
  try {
    return decodeURIComponent(uri)
  } catch {
    return uri
  }
}

function confine(written: string): LocalPath {
  let ledOutside = /^[\\/¥]/.test(written)
  const parts: string[] = []
  // The search for images takes a yen sign for a separator, as Japanese Windows shows it.
  for (const part of written.split(/[\\/¥]/)) {
    if (part === '..') ledOutside = parts.pop() === undefined || ledOutside
    // A colon marks a scheme or a drive.
    else if (part.includes(':')) ledOutside = true
    else if (!/^[. ]*$/.test(part)) parts.push(part)
  }
  if (!ledOutside) return { path: parts.join('/'), ledOutside, ends: [] }
  const ends = [4, 3, 2].flatMap((length) => (length <= parts.length ? parts.slice(-length).join('/') : []))
  return { path: parts.at(-1) ?? '', ledOutside, ends }
}
