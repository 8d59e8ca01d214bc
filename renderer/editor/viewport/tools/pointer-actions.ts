import { add, subtract } from '../../../../shared/math/vec3.ts'
import { useNotices } from '../../state/notices.ts'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import { useSelection, type Item } from '../../state/selection.ts'
import { useView } from '../../state/view.ts'
import { goalsOf, whyHeld } from '../constraints/holds.ts'
import { pixelDistance, type Pixel } from '../lens.ts'
import { turnedBy, type Orbit } from '../orbit.ts'
import type { Stage } from '../stage.ts'
import type { Viewport } from '../viewport.ts'
import { editRig } from './edit-drag.ts'
import type { EditDrag } from './handle.ts'
import { slideFreely } from './move-gizmo.ts'
import { bonesInBox, GOAL_PIXELS } from './pick-bones.ts'
import type { Drag, PointerActions, Press } from './pointer.ts'
import { activeTool } from './tools.ts'

const SAME_SPOT_PIXELS = 4

/** What a click and a drag mean in the viewport. */
export function pointerActions(viewport: Viewport, openMenu: (pixel: Pixel) => void): PointerActions {
  const selection = useSelection()
  const view = useView()
  let lastClick: Pixel | undefined

  function click(press: Press): void {
    const { pixel, button, mod, shift, handle } = press
    if (button === 'left' && activeTool().click?.(press, viewport)) return
    const isRepeated = lastClick !== undefined && pixelDistance(lastClick, pixel) < SAME_SPOT_PIXELS
    lastClick = pixel
    const items = viewport.itemsAt(pixel)
    const selectedAt = items.findIndex(({ id }) => selection.ids.has(id))
    if (button === 'right') {
      if (selectedAt < 0) selection.select(items.slice(0, 1))
      openMenu(pixel)
    } else if (button !== 'left') return
    else if (items.length === 0) {
      if (!mod && !shift && handle === undefined) selection.clear()
    } else if (mod || shift) selection.toggle(items[0])
    else {
      // Clicking the same spot again reaches the next of its kind behind it.
      const peers = items.filter(({ kind }) => kind === items[0].kind)
      const cycles = isRepeated && selection.items.length === 1 && selectedAt >= 0 && selectedAt < peers.length
      selection.select([peers[cycles ? (selectedAt + 1) % peers.length : 0]])
    }
  }

  function beginDrag(press: Press): Drag {
    const { pixel: origin, button, mod, shift, alt } = press
    const cameraDrag = (): Drag => (shift || useProject().rig.space === '2d' ? pan(origin) : turnCamera(origin))
    if (button === 'right') return pan(origin)
    if (button === 'middle' || alt) return cameraDrag()
    const own = press.handle === undefined ? activeTool().beginDrag?.(press, viewport) : undefined
    if (own) return own
    const drag = grab(press)
    if (drag) {
      if (!drag.isRedirected) pointOutHold()
      return editRig(drag)
    }
    return mod || activeTool().selectsByDrag ? selectBox(origin, mod || shift) : cameraDrag()
  }

  function grab({ pixel, handle }: Press): EditDrag | undefined {
    const tool = activeTool()
    if (handle === undefined) {
      // A 3D mesh is moved only by its gizmo, since dragging over it is the usual way to orbit.
      const items = viewport.itemsAt(pixel, {
        art: selection.attachments.length > 0 && useProject().rig.space === '2d',
      })
      // Anchors and art cover the whole model, so only selected ones are grabbed. Otherwise the view could hardly be moved.
      const bone = tool.posesBones ? items.find(({ kind }) => kind === 'bone') : undefined
      const held = items.find(
        ({ kind, id }) => selection.ids.has(id) && (bone ? kind === 'bone' : kind !== 'constraint'),
      )
      // A target lies on the tip of its chain, and is wanted there even when the chain is selected.
      const goals = goalsOf(useProject().rig.constraints)
      const item = bone && goals.has(bone.id) && !goals.has(held?.id ?? '') ? bone : (held ?? bone)
      if (!item) return undefined
      makeActive(item)
    }
    if (tool.posesBones && selection.active?.kind !== 'anchor') usePlayback().momentToEdit()
    else usePlayback().pause()

    const { stage, subject, handles } = viewport.aim()
    if (handle !== undefined) return handles.find(({ id }) => id === handle)?.begin(pixel)
    if (subject && tool.movesGoals && isOnGoal(stage, pixel))
      return { ...slideFreely(stage.lens, subject, pixel), isRedirected: true }
    return subject && tool.grab?.(stage, subject, pixel)
  }

  /** Posing a bone that a constraint holds seems to do nothing. */
  function pointOutHold(): void {
    const { motion } = activeTool()
    const bone = selection.bones.at(-1)
    const reason = motion && bone && whyHeld(usePlayback().posed(), bone, motion)
    if (reason) useNotices().say(reason)
  }

  function isOnGoal({ poser, bones }: Stage, pixel: Pixel): boolean {
    const active = bones.find(({ bone }) => bone.id === selection.active?.id)
    return (
      !!active && goalsOf(poser.rig.constraints).has(active.bone.id) && pixelDistance(active.from, pixel) <= GOAL_PIXELS
    )
  }

  function makeActive(item: Item): void {
    selection.select([...(selection.ids.has(item.id) ? selection.items.filter(({ id }) => id !== item.id) : []), item])
  }

  function moveCamera(orbitAt: (start: Orbit, pixel: Pixel) => Orbit): Drag {
    const start = view.orbit
    return {
      move: (pixel) => (view.orbit = orbitAt(start, pixel)),
      finish: () => undefined,
      cancel: () => (view.orbit = start),
    }
  }

  function turnCamera(origin: Pixel): Drag {
    return moveCamera((start, { x, y }) => turnedBy(start, x - origin.x, y - origin.y))
  }

  function pan(origin: Pixel): Drag {
    const lens = viewport.lens()
    return moveCamera((start, pixel) => {
      const shift = subtract(lens.pointUnder(origin, start.target), lens.pointUnder(pixel, start.target))
      return { ...start, target: add(start.target, shift) }
    })
  }

  function selectBox(origin: Pixel, adds: boolean): Drag {
    const before = selection.items
    const kept = adds ? selection.bones : []
    const finish = (): void => {
      viewport.box.value = null
    }
    return {
      move(pixel) {
        viewport.box.value = [origin, pixel]
        const ids = new Set([...kept, ...bonesInBox(viewport.aim().stage, origin, pixel)])
        selection.select([...ids].map((id) => ({ kind: 'bone', id })))
      },
      finish,
      cancel() {
        selection.select(before)
        finish()
      },
    }
  }

  return {
    press: (press) => (press.button === 'left' ? activeTool().press?.(press, viewport) : undefined),
    click,
    beginDrag,
  }
}
