import { Bone } from '@lucide/vue'
import { shallowRef } from 'vue'
import { addBone } from '../../../../../shared/edit/bones/add-bone.ts'
import { hangArtOn } from '../../../../../shared/edit/bones/hang-art.ts'
import { mirrorBones, mirrorLineOf } from '../../../../../shared/edit/bones/mirror-bones.ts'
import { distance, type Vec3 } from '../../../../../shared/math/vec3.ts'
import { boneColor } from '../../../../../shared/rig/bone.ts'
import type { Id } from '../../../../../shared/rig/id.ts'
import { byId, findById } from '../../../../../shared/rig/queries.ts'
import { useBoneTools } from '../../../state/bone-tools.ts'
import { useNotices } from '../../../state/notices.ts'
import { usePlayback } from '../../../state/playback.ts'
import { useProject } from '../../../state/project.ts'
import { useSelection } from '../../../state/selection.ts'
import { useVisibility } from '../../../state/visibility.ts'
import { pixelDistance, type Pixel } from '../../lens.ts'
import { poseBone, type Stage } from '../../stage.ts'
import type { Tool } from '../tool.ts'
import { chain, endChain } from './chain.ts'
import { newJoint, startAt, type Start } from './joints.ts'
import { paintDraft, paintJoint, paintMirrorLine } from './paint-draft.ts'

/** A bone shorter than this on screen was not meant. */
const LEAST_PIXELS = 6

const pointer = shallowRef<{ pixel: Pixel; mod: boolean } | undefined>()
/** The head of the bone that is being dragged out. */
const dragged = shallowRef<Start | undefined>()

function selectedBone(): Id | null {
  return useSelection().bones.at(-1) ?? null
}

/** Where the next bone of the chain starts. After an undo, that is the last of its joints that is left. */
function chainEnd({ poser }: Stage): Start | undefined {
  if (!chain.value) return undefined
  const { start, bones } = chain.value
  const last = bones.map((id) => findById(poser.rig.bones, id)).findLast(Boolean)
  if (last) return { point: poseBone(poser, last).tail, parent: last.id, isOnTail: true }
  return start.parent === null || findById(poser.rig.bones, start.parent) ? start : undefined
}

function isLongEnough({ lens }: Stage, { point }: Start, pixel: Pixel): boolean {
  return pixelDistance(lens.project(point), pixel) >= LEAST_PIXELS
}

/** Makes the bone as one undo step, and selects it. */
function create({ point: head, parent }: Start, tail: Vec3): Id {
  const [project, tools, { locked, hidden }] = [useProject(), useBoneTools(), useVisibility()]
  usePlayback().pause()
  const { moment } = usePlayback()
  const { rig: added, id } = addBone(project.rig, { parent, head, tail }, moment)
  const mirrored = tools.options.mirror ? mirrorBones(added, [id]) : { rig: added, ids: [] }
  const spared = new Set([...locked, ...hidden])
  const takers = tools.takesImages ? [id, ...mirrored.ids] : []
  const rig = takers.reduce((next, taker) => hangArtOn(next, taker, spared, moment), mirrored.rig)
  project.edit('Create Bone', () => rig)
  useSelection().select([{ kind: 'bone', id }])
  const taken = rig.slots.find((slot) => slot.bone === id)
  if (taken) useNotices().say(`"${taken.name}" now hangs on "${byId(rig.bones, id).name}".`)
  return id
}

export const createTool: Tool = {
  id: 'createBones',
  title: 'Create Bones Tool',
  description: 'Drag from head to tail, or click joint after joint. New bones hang on the selected bone.',
  icon: Bone,
  shortcut: 'N',
  options: 'create',
  hint: () =>
    chain.value
      ? 'Click the next joint. Enter or Esc ends the chain'
      : 'Drag from head to tail, or click joint after joint. Shift+click chooses the parent',

  click({ pixel, mod, shift }, viewport) {
    if (shift) {
      endChain()
      const picked = viewport.bonesAt(pixel).slice(0, 1)
      useSelection().select(picked.map((id) => ({ kind: 'bone', id })))
      return true
    }
    const stage = viewport.stage()
    const end = chainEnd(stage)
    if (!chain.value || !end) chain.value = { start: startAt(stage, pixel, selectedBone(), mod), bones: [] }
    else if (isLongEnough(stage, end, pixel)) {
      const id = create(end, newJoint(stage, pixel, end.point, end.parent, mod))
      chain.value = { ...chain.value, bones: [...chain.value.bones, id] }
    } else {
      // A second click on the first joint makes a bone without length; on any other it ends the chain.
      if (chain.value.bones.length === 0 && !end.isOnTail) create(end, end.point)
      endChain()
    }
    return true
  },

  beginDrag(press, viewport) {
    if (press.shift) return undefined
    const stage = viewport.stage()
    // Within a chain, a drag is a click whose hand slipped, or one that looks for the spot.
    const end = chainEnd(stage)
    const start = end ?? startAt(stage, press.pixel, selectedBone(), press.mod)
    let last = { pixel: press.pixel, mod: press.mod }
    dragged.value = start
    return {
      move: (pixel, mod) => (pointer.value = last = { pixel, mod }),
      cancel: () => (dragged.value = undefined),
      finish() {
        dragged.value = undefined
        if (!isLongEnough(stage, start, last.pixel)) chain.value ??= { start, bones: [] }
        else {
          const id = create(start, newJoint(stage, last.pixel, start.point, start.parent, last.mod))
          if (chain.value) chain.value = { ...chain.value, bones: [...chain.value.bones, id] }
        }
      },
    }
  },

  hover: (pixel) => (pointer.value = pixel && { pixel, mod: false }),
  escape: endChain,

  paint(canvas, stage) {
    const { lens, poser } = stage
    const start = dragged.value ?? chainEnd(stage)
    const hovered = pointer.value
    const next = start ?? (hovered && startAt(stage, hovered.pixel, selectedBone(), hovered.mod))
    const line = useBoneTools().options.mirror ? mirrorLineOf(poser, next?.parent ?? selectedBone()) : undefined
    if (line !== undefined) paintMirrorLine(canvas, lens, line)
    if (!next) return
    const color = boneColor(poser.rig.bones.length)
    const parent = stage.bones.find(({ bone }) => bone.id === next.parent)
    const tail = start && hovered && newJoint(stage, hovered.pixel, start.point, start.parent, hovered.mod)
    if (tail && distance(next.point, tail) > 0) {
      paintDraft(canvas, lens, next.point, tail, color)
      const flipped = ([x, y, z]: Vec3): Vec3 => [2 * (line ?? 0) - x, y, z]
      if (line !== undefined) paintDraft(canvas, lens, flipped(next.point), flipped(tail), color, 0.4)
    }
    paintJoint(canvas, lens.project(next.point), next.isOnTail, parent?.to)
  },
}
