// Paths in files come from any system, so both kinds of slash separate folders.

export function pathParts(path: string): string[] {
  return path.split(/[\\/]+/).filter((part) => part !== '' && part !== '.')
}

export function baseName(path: string): string {
  return pathParts(path).at(-1) ?? ''
}

/** In lower case and without the dot; empty when there is none. */
export function extensionOf(path: string): string {
  return /\.([^.]+)$/.exec(baseName(path))?.[1].toLowerCase() ?? ''
}

export function stemOf(path: string): string {
  return baseName(path).replace(/\.[^.]+$/, '')
}

export function joinPath(folder: string, name: string): string {
  return folder === '' ? name : `${folder}/${name}`
}

/** Makes names compare equal across letter case, character width and the way macOS stores accents. */
export function foldName(name: string): string {
  return name.normalize('NFKC').trim().toLowerCase()
}

/** A single file name that is legal on every system and cannot lead out of its folder. */
export function safeFileName(name: string): string {
  const cleaned = name.replace(/[\p{Cc}<>:"/\\|?*]/gu, '_').replace(/^[. ]+|[. ]+$/g, '')
  return Array.from(cleaned).slice(0, 80).join('') || 'untitled'
}
