import { baseName, extensionOf, foldName, stemOf } from '../../base/paths.ts'
import { withoutUnitySuffix } from '../file-types.ts'
import type { FileSource } from '../files.ts'

/** "hero" for "hero.skel" and "hero.skel.bytes". */
export function spineStem(path: string): string {
  return stemOf(withoutUnitySuffix(path))
}

export function spineExtension(path: string): string {
  return extensionOf(withoutUnitySuffix(path))
}

/** The files in a folder that have one of the extensions. Those whose names start most like `stem` come first. */
export async function filesLike(source: FileSource, stem: string, extensions: readonly string[]): Promise<string[]> {
  const wanted = foldName(stem)
  const likeness = (name: string): number => {
    const other = foldName(spineStem(name))
    let shared = 0
    while (shared < wanted.length && other[shared] === wanted[shared]) shared++
    return other === wanted ? shared + 1 : shared
  }
  const rankOf = (name: string): number => extensions.indexOf(spineExtension(name))
  return (await source.list(''))
    .flatMap(({ name, isFolder }) => (isFolder || baseName(name).startsWith('._') || rankOf(name) < 0 ? [] : [name]))
    .sort()
    .sort((a, b) => likeness(b) - likeness(a) || rankOf(a) - rankOf(b) || a.length - b.length)
}
