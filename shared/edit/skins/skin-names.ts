import { EditError } from '../../base/errors.ts'
import type { Id } from '../../rig/id.ts'
import { byId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { rename } from '../rename.ts'
import { patched } from '../replace.ts'

// A folder is only the start of its skins' names, such as "hats/". The top level is "".

export function folderOf(name: string): string {
  return name.slice(0, name.lastIndexOf('/') + 1)
}

/** The last part of a skin's name, or of a folder's. */
export function leafOf(path: string): string {
  const name = path.replace(/\/$/, '')
  return name.slice(folderOf(name).length)
}

/** Without empty parts, or spaces round a slash. */
export function tidySkinName(typed: string): string {
  const parts = typed.split('/').map((part) => part.trim())
  const name = parts.filter((part) => part !== '').join('/')
  if (name === '') throw new EditError('Enter a name.')
  return name
}

export function refuseDefaultSkin(rig: Rig, ids: readonly Id[]): void {
  if (ids.includes(rig.skins[0].id))
    throw new EditError('The default skin is always worn, so it cannot be renamed, moved or deleted.')
}

/** `name` includes the folder. */
export function renameSkin(rig: Rig, id: Id, name: string): Rig {
  refuseDefaultSkin(rig, [id])
  return rename(rig, byId(rig.skins, id).id, tidySkinName(name))
}

/** Renames a folder or moves it. An empty `to` puts its contents at the top level. */
export function renameSkinFolder(rig: Rig, folder: string, to: string): Rig {
  const prefix = to === '' ? '' : `${tidySkinName(to)}/`
  return withSkinNames(rig, (name) => (name.startsWith(folder) ? prefix + name.slice(folder.length) : name))
}

/** Puts the skins in a folder, listed just before `before`, or last when that is null. */
export function moveSkins(rig: Rig, ids: readonly Id[], folder: string, before: Id | null): Rig {
  refuseDefaultSkin(rig, ids)
  const named = withSkinNames(rig, (name, id) => (ids.includes(id) ? folder + leafOf(name) : name))
  const { skins } = named
  const place = before === null ? skins.length : Math.max(1, skins.indexOf(byId(skins, before)))
  const others = (from: number, to?: number): Rig['skins'] =>
    skins.slice(from, to).filter(({ id }) => !ids.includes(id))
  const moved = skins.filter(({ id }) => ids.includes(id))
  return patched(named, { skins: [...others(0, place), ...moved, ...others(place)] })
}

function withSkinNames(rig: Rig, nameOf: (name: string, id: Id) => string): Rig {
  const skins = rig.skins.map((skin, at) => (at === 0 ? skin : patched(skin, { name: nameOf(skin.name, skin.id) })))
  const taken = new Set<string>()
  for (const { name } of skins) {
    if (taken.has(name)) throw new EditError(`Another skin is named "${name}". Rename one of them first.`)
    taken.add(name)
  }
  return patched(rig, { skins })
}
