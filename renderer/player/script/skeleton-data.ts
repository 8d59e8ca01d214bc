import type { Animation, EventType } from '../../../shared/rig/animation.ts'
import type { Rig, Space } from '../../../shared/rig/rig.ts'

export function findNamed<T extends { readonly name: string }>(items: readonly T[], name: string): T | null {
  return items.find((item) => item.name === name) ?? null
}

/** One of the rig's skins, or several put together with `addSkin`. */
export class Skin {
  constructor(
    readonly name: string,
    /** The rig's skins that it is made of. The later wins. */
    readonly parts: string[] = [],
  ) {}

  addSkin(other: Skin): void {
    this.parts.push(...other.parts)
  }
}

/** What a rig offers. */
export class SkeletonData {
  readonly name: string
  readonly space: Space
  readonly animations: readonly Animation[]
  readonly events: readonly EventType[]
  /** The first is the default skin. */
  readonly skins: readonly Skin[]

  constructor(rig: Rig) {
    this.name = rig.name
    this.space = rig.space
    this.animations = rig.animations
    this.events = rig.events
    this.skins = rig.skins.map(({ name }) => new Skin(name, [name]))
  }

  get defaultSkin(): Skin {
    return this.skins[0]
  }

  findAnimation(name: string): Animation | null {
    return findNamed(this.animations, name)
  }

  findEvent(name: string): EventType | null {
    return findNamed(this.events, name)
  }

  findSkin(name: string): Skin | null {
    return findNamed(this.skins, name)
  }
}
