const PROPERTIES = ['rotate', 'x', 'y', 'scaleX', 'scaleY', 'shearY']
const SAME_PROPERTIES = Object.fromEntries(PROPERTIES.map((name) => [name, { to: { [name]: {} } }]))

const UPGRADES = {
  ik: ({ uniform, ...rest }) => ({ ...rest, scaleY: uniform ? 'uniform' : 'none' }),
  transform: ({ target, local, relative, ...rest }) => ({
    ...rest,
    ...{ source: target, localSource: local, localTarget: local, additive: relative, properties: SAME_PROPERTIES },
  }),
  path: ({ target, ...rest }) => ({ ...rest, slot: target }),
  physics: (constraint) => ({ inertia: 1, damping: 1, ...constraint }),
}

/** Spine 4.2 JSON as 4.3 would have written it, so that the 4.3 runtime can play the corpus. */
export function upgradeTo43(original) {
  const json = structuredClone(original)
  json.skeleton.spine = '4.3.13'
  json.constraints = Object.entries(UPGRADES)
    .flatMap(([type, upgrade]) => (json[type] ?? []).map((constraint) => ({ type, order: 0, ...upgrade(constraint) })))
    .sort((a, b) => a.order - b.order)
  for (const type of Object.keys(UPGRADES)) json[type] = undefined
  for (const attachment of json.skins.flatMap((skin) => Object.values(skin.attachments ?? {}).flatMap(Object.values))) {
    if (attachment.parent) attachment.source = attachment.parent
    delete attachment.parent
  }
  for (const { transform, physics } of Object.values(json.animations)) {
    for (const key of Object.values(transform ?? {}).flat()) key.mixScaleY ??= key.mixScaleX
    for (const key of Object.values(physics ?? {}).flatMap(({ mix }) => mix ?? [])) key.value ??= 0
  }
  return JSON.parse(JSON.stringify(json))
}
