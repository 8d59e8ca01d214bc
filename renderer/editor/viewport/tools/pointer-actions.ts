import { add, subtract } from '../../../../shared/math/vec3.ts'
import { useNotices } from '../../state/notices.ts'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import { useSelection, type Item } from '../../state/selection.ts'
import { useView } from '../../state/view.ts'
import type { Pixel } from '../lens.ts'
import { turnedBy, type Orbit } from '../orbit.ts'
import type { Viewport } from '../viewport.ts'
import type { EditDrag } from './handle.ts'
import { bonesInBox } from './pick-bones.ts'
import type { Drag, PointerActions, Press } from './pointer.ts'
import { TOOLS } from './tools.ts'

/** What a click and a drag mean in the viewport. */
export function pointerActions(viewport: Viewport, openMenu: (pixel: Pixel) => void): PointerActions {
  const selection = useSelection()
  const view = useView()

  function click({ pixel, button, mod, shift, handle }: Press): void {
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
      // Clicking the selected thing again reaches the next of its kind behind it.
      const peers = items.filter(({ kind }) => kind === items[0].kind)
      const cycles = selection.items.length === 1 && selectedAt >= 0 && selectedAt < peers.length
      selection.select([peers[cycles ? (selectedAt + 1) % peers.length : 0]])
    }
  }

  function beginDrag(press: Press): Drag {
    const { pixel: origin, button, mod, shift, alt } = press
    const orbitDrag = (): Drag => (shift ? pan(origin) : turnCamera(origin))
    if (button === 'right') return pan(origin)
    if (button === 'middle' || alt) return orbitDrag()
    const drag = grab(press)
    if (drag) return editRig(drag)
    return mod || view.tool === 'select' ? selectBox(origin, mod || shift) : orbitDrag()
  }

  function grab({ pixel, handle }: Press): EditDrag | undefined {
    const movable = viewport.itemsAt(pixel, { meshes: false })
    // Anchors wrap the whole model, so only a selected one is grabbed. Otherwise the view could hardly be turned.
    const item = movable.find(({ id }) => selection.ids.has(id)) ?? movable.find(({ kind }) => kind === 'bone')
    const posesBones = view.tool === 'move' || view.tool === 'rotate'
    if (handle === undefined && (!item || (item.kind === 'bone' && !posesBones))) return undefined
    if (handle === undefined && item) makeActive(item)
    if (posesBones && selection.active?.kind === 'bone') usePlayback().momentToEdit()
    else usePlayback().pause()

    const { stage, subject, handles } = viewport.aim()
    if (handle !== undefined) return handles.find(({ id }) => id === handle)?.begin(pixel)
    return subject && TOOLS[view.tool].grab(stage.lens, subject, pixel)
  }

  function makeActive(item: Item): void {
    selection.select([...(selection.ids.has(item.id) ? selection.items.filter(({ id }) => id !== item.id) : []), item])
  }

  function editRig(drag: EditDrag): Drag {
    const gesture = useProject().beginGesture(drag.label)
    const end = (how: 'commit' | 'rollBack'): void => {
      gesture[how]()
      view.hint = ''
    }
    return {
      move(pixel, snaps) {
        const { edit, readout } = drag.to(pixel, snaps)
        view.hint = `${drag.label}: ${readout}`
        useNotices().attempt(() => gesture.preview(edit))
      },
      finish: () => end('commit'),
      cancel: () => end('rollBack'),
    }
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

  return { click, beginDrag }
}
