import { listNames } from '../../../base/words.ts'
import { playSteps } from '../../../edit/bake/sample-motion.ts'
import { createPoser, type Poser } from '../../../pose/poser.ts'
import type { Attachment } from '../../../rig/attachment.ts'
import type { Named } from '../../../rig/id.ts'
import { byId, namesOf, placementsOf } from '../../../rig/queries.ts'
import type { Rig } from '../../../rig/rig.ts'
import { meshDifferences, timeInFile } from '../gltf-difference.ts'
import { listSkinsLeftOut } from '../list-losses.ts'
import type { Looks } from './looks.ts'

/** Of the steps of playback, every so many are looked at. */
const STRIDE = 2

/** A sentence for each thing of a 2D rig that glTF does not carry. With `solid`, its meshes are measured too. */
export function listFlatLosses(poser: Poser, looks: Looks, solid: Rig | null, tolerance: number): string[] {
  const { rig } = poser
  const { layout } = poser.evaluator
  const warnings = solid ? listStrays(poser, solid, tolerance) : []
  function warn(items: readonly Named[], sentence: (names: string) => string): void {
    if (items.length > 0) warnings.push(sentence(listNames([...new Set(namesOf(items))])))
  }
  const slots = looks.all.map(({ slot }) => slot)
  const worn = (...kinds: Attachment['kind'][]): Attachment[] =>
    rig.attachments.filter(({ id, kind, exported }, index) => {
      const placement = placementsOf(rig).get(id)
      return (
        kinds.includes(kind) &&
        exported &&
        placement?.slot.exported &&
        layout.fillingOf(placement.placeholder) === index
      )
    })
  const animations = rig.animations.filter(({ exported }) => exported)
  const keysDark = (slot: string): boolean =>
    animations.some(({ timelines }) =>
      timelines.some((line) => line.kind === 'color' && line.slot === slot && line.property.endsWith('2')),
    )

  warn(worn('clipping'), (names) => `glTF has no clipping, so all that ${names} would cut off will show.`)
  warn(
    slots.filter(({ blend }) => blend !== 'normal'),
    (names) => `glTF has no blend modes, so ${names} will imitate theirs with transparency.`,
  )
  warn(
    [...looks.tints]
      .filter(([, { isRough }]) => isRough)
      .map(([index]) => placementsOf(rig).get(rig.attachments[index].id)?.slot ?? rig.attachments[index]),
    (names) => `glTF has no colour keys, so the colours of ${names} will change in a few steps instead of fading.`,
  )
  warn(
    slots.filter(({ id, dark }) => dark && (dark.some((channel) => channel > 0) || keysDark(id))),
    (names) => `glTF has no dark tint, so that of ${names} is left out.`,
  )
  warn(worn('box', 'point'), (names) => `glTF has no bounding boxes or points, which leaves out ${names}.`)
  warn(
    animations.filter(({ timelines }) => timelines.some(({ kind }) => kind === 'event')),
    (names) => `glTF has no event keys, so those in ${names} are left out.`,
  )
  return [...warnings, ...listSkinsLeftOut(rig, namesOf(layout.skins))]
}

function listStrays(project: Poser, solid: Rig, tolerance: number): string[] {
  const file = createPoser(solid)
  const strays = new Map<string, number>()
  function look(): void {
    for (const { distance, mesh } of meshDifferences(project, file)) {
      if (mesh !== null && distance > Math.max(tolerance, strays.get(mesh) ?? 0)) strays.set(mesh, distance)
    }
  }
  project.seek(null)
  look()
  for (const animation of project.rig.animations.filter(({ exported }) => exported)) {
    let step = 0
    playSteps({ posers: [project] }, animation, (time) => {
      if (step++ % STRIDE !== 0) return
      file.seek(byId(solid.animations, animation.id), timeInFile(time))
      look()
    })
  }
  if (strays.size === 0) return []
  const sorted = [...strays].sort((a, b) => b[1] - a[1])
  const [names, most] = [listNames(sorted.map(([name]) => name)), Number(sorted[0][1].toPrecision(2))]
  return [`glTF cannot offset a vertex bone by bone, so ${names} will be out of place by up to about ${most} units.`]
}
