import type { ChannelJson } from './json.ts'

const PATHS = ['translation', 'rotation', 'scale', 'weights'] as const

interface Target {
  readonly node: number
  readonly path: (typeof PATHS)[number]
}

/** Undefined for a channel that keys anything but a node's transform or morph weights. */
export function targetOf({ target }: ChannelJson): Target | undefined {
  const pointed = /^\/nodes\/(\d+)\/(\w+)$/.exec(target.extensions?.KHR_animation_pointer?.pointer ?? '')
  const node = pointed ? Number(pointed[1]) : target.node
  const path = PATHS.find((known) => known === (pointed?.[2] ?? target.path))
  return node === undefined || path === undefined ? undefined : { node, path }
}
