// `sinew/player`, and the global `sinew` of the classic script. Loading it defines the two elements.

import { inOrder } from './element/frames.ts'
import { SinewOverlay } from './element/overlay-element.ts'
import type { Hooks } from './element/performance.ts'
import { SinewRig } from './element/rig-element.ts'
import type { Settings } from './element/settings.ts'

export { assets, type AssetLoader, type RawData } from './assets/files.ts'
export type { Bounds } from './bounds.ts'
export type { FollowOptions } from './element/followers.ts'
export type { Hooks, UpdateHook } from './element/performance.ts'
export type { PointerEventType } from './element/pointer.ts'
export type { PointerCallback, SlotPointerCallback } from './element/pointing.ts'
export type { Settings } from './element/settings.ts'
export * from './script/index.ts'
export { SinewOverlay, SinewRig }

/** Each setting as its value, or as the text of its attribute. */
export type RigOptions = { readonly [Key in keyof Settings]?: Settings[Key] | string } & Hooks

declare global {
  interface HTMLElementTagNameMap {
    'sinew-rig': SinewRig
    'sinew-overlay': SinewOverlay
  }
}

/** The element in the page that has this `identifier`. */
export function getSkeleton(identifier: string): SinewRig | null {
  const hosts = inOrder().flatMap(({ host }) => (host instanceof SinewRig ? host : []))
  return hosts.find((host) => host.identifier === identifier) ?? null
}

/** It starts to load once it is in the page. */
export function createSkeleton(options: RigOptions): SinewRig {
  const element = Object.assign(document.createElement('sinew-rig'), options) as SinewRig
  if (options.identifier) element.setAttribute('identifier', options.identifier)
  return element
}

if ('customElements' in globalThis && !customElements.get('sinew-rig')) {
  customElements.define('sinew-overlay', SinewOverlay)
  customElements.define('sinew-rig', SinewRig)
}
