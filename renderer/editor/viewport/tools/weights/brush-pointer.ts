import { minBy } from '../../../../../shared/base/arrays.ts'
import type { Beam } from '../../../../../shared/edit/weights/brush-reach.ts'
import { inverted, type Brush } from '../../../../../shared/edit/weights/brush-settings.ts'
import { firstTouch, paintableMeshes, Stroke } from '../../../../../shared/edit/weights/brush-stroke.ts'
import { distance, scale } from '../../../../../shared/math/vec3.ts'
import type { Id } from '../../../../../shared/rig/id.ts'
import { influencesOf } from '../../../../../shared/rig/weights.ts'
import { useBrush } from '../../../state/brush.ts'
import { useNotices } from '../../../state/notices.ts'
import { usePlayback } from '../../../state/playback.ts'
import { useProject } from '../../../state/project.ts'
import { useSelection } from '../../../state/selection.ts'
import { useVisibility } from '../../../state/visibility.ts'
import { pixelDistance, type Lens, type Pixel } from '../../lens.ts'
import type { ToolViewport } from '../tool-viewport.ts'
import type { Drag, Press } from '../pointer.ts'

/** Between dabs, as a share of the radius. */
const SPACING = 0.25
/** So that a flick with a tiny brush cannot stall the pointer. */
const MOST_DABS_PER_MOVE = 48
const PICK_PIXELS = 8

const LABELS = {
  add: 'Add Weight',
  remove: 'Remove Weight',
  replace: 'Replace Weight',
  smooth: 'Smooth Weights',
  erase: 'Erase Painted Weights',
}

function beamAt(lens: Lens, pixel: Pixel, pixels: number): Beam {
  const point = lens.pointUnder(pixel, lens.orbit.target)
  const direction = scale(lens.towardsEye(point), -1)
  const radius = pixels * lens.unitsPerPixel(point)
  if (lens.isFlat) return { origin: point, direction, radius, spread: 0 }
  return { origin: lens.eye, direction, radius: 0, spread: radius / distance(lens.eye, point) }
}

/** Undefined when there is nothing to paint, which leaves the press to select something or to move the camera. */
export function beginStroke(press: Press, viewport: ToolViewport): Drag | undefined {
  const [store, project, playback] = [useBrush(), useProject(), usePlayback()]
  const chosen = { ...store.settings }
  const brush: Brush = press.shift ? { ...chosen, mode: 'smooth' } : press.mod ? inverted(chosen) : chosen
  if (press.alt || typeof paintableMeshes(project.rig, store.target, brush.mode) === 'string') return undefined
  project.gesture?.commit()
  const stroke = new Stroke(project.rig, store.target, brush, useVisibility().hidden)
  // In 3D, dragging the background orbits, as with the other tools.
  if (project.rig.space === '3d' && !stroke.touches(playback.posed(), beamAt(viewport.lens(), press.pixel, store.size)))
    return undefined
  // Weights are no pose, so they reach the document whether auto key is on or not.
  const gesture = project.beginGesture(LABELS[brush.mode], { editsKeys: true })
  let last = { pixel: press.pixel, pressure: press.pressure ?? 1 }

  function paintTo(pixel: Pixel, pressure: number, steps: number): void {
    const [from, lens, poser] = [last, viewport.lens(), playback.posed()]
    last = { pixel, pressure }
    useNotices().attempt(() => {
      for (let step = 1; step <= steps; step++) {
        const between = (start: number, end: number): number => start + ((end - start) * step) / steps
        const force = between(from.pressure, pressure)
        const at = { x: between(from.pixel.x, pixel.x), y: between(from.pixel.y, pixel.y) }
        const radius = Math.max(1, store.size * (store.pressure.size ? force : 1))
        stroke.dab(poser, beamAt(lens, at, radius), store.pressure.strength ? force : 1)
      }
      gesture.preview(() => stroke.result())
    })
  }

  function end(how: 'commit' | 'rollBack'): void {
    store.inUse = undefined
    gesture[how]()
  }

  store.inUse = brush
  store.pointer = press.pixel
  paintTo(last.pixel, last.pressure, 1)
  return {
    move(pixel, _, pressure = 1) {
      store.pointer = pixel
      const steps = pixelDistance(last.pixel, pixel) / (store.size * SPACING)
      // Smoothing builds up, so it goes by the distance covered and not by how often the pointer reports.
      if (brush.mode === 'smooth' && steps < 1) return
      paintTo(pixel, pressure, Math.min(MOST_DABS_PER_MOVE, Math.max(1, Math.ceil(steps))))
    },
    finish: () => end('commit'),
    cancel: () => end('rollBack'),
  }
}

/** Selects the bone under the pointer, or else the one with the most weight there. */
export function pickBone({ pixel }: Press, viewport: ToolViewport): void {
  const id = viewport.bonesAt(pixel).at(0) ?? heaviestBoneAt(pixel, viewport.lens())
  if (id !== undefined) useSelection().select([{ kind: 'bone', id }])
}

function heaviestBoneAt(pixel: Pixel, lens: Lens): Id | undefined {
  const { meshes } = useBrush().target
  const wanted = (mesh: Id, shownAs: Id): boolean =>
    meshes.some(({ id }) => id === mesh) && !useVisibility().hidden.has(shownAs)
  const first = firstTouch(usePlayback().posed(), beamAt(lens, pixel, PICK_PIXELS), wanted)
  if (!first) return undefined
  const { weights, bones } = first.mesh.binding
  const heaviest = minBy(influencesOf(weights, first.touch.vertices[0]), ({ value }) => -value)
  return heaviest && bones[heaviest.bone].bone
}
