import { memoize } from '../../../shared/base/memo.ts'
import { createPoser, type Poser } from '../../../shared/pose/poser.ts'
import type { Id } from '../../../shared/rig/id.ts'
import { indexOfId, namesOf, placementsOf } from '../../../shared/rig/queries.ts'

const twinOf = memoize(({ rig, evaluator }: Poser) => {
  const bones = rig.bones.map((bone) => ({ ...bone, needsSkin: false }))
  return createPoser({ ...rig, bones }, { skins: namesOf(evaluator.layout.skins) })
})

/** Those of the attachments that the worn skins leave out. */
export function unwornAmong(poser: Poser, ids: readonly Id[]): Id[] {
  const { rig, evaluator } = poser
  return ids.filter((id) => {
    const placement = placementsOf(rig).get(id)
    if (!placement) return false
    const { slot, placeholder } = placement
    const isChosen = evaluator.layout.fillingOf(placeholder) === indexOfId(rig.attachments, id)
    return !isChosen || (slot.bone !== null && !poser.isBoneActive(slot.bone))
  })
}

/** The same pose with the bones of every skin switched on, and these attachments in their slots. It is reused. */
export function poseUnworn(poser: Poser, attachments: readonly Id[] = []): Poser {
  const twin = twinOf(poser)
  const { animated, layout } = twin.evaluator
  const { rig } = poser
  animated.copy(poser.evaluator.animated)
  for (const id of attachments) {
    const slot = placementsOf(rig).get(id)?.slot
    if (slot) animated.show(indexOfId(rig.slots, slot.id), indexOfId(rig.attachments, id), layout.keyOwners)
  }
  Object.assign(twin.instance, poser.instance)
  twin.solve()
  return twin
}
