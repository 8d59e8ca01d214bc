import { range } from '../../shared/base/arrays.ts'
import { memoize } from '../../shared/base/memo.ts'
import { boxCentre, boxDiagonal, boxOf, isEmptyBox, type Box } from '../../shared/math/box.ts'
import type { Vec3 } from '../../shared/math/vec3.ts'
import { Poser } from '../../shared/pose/poser.ts'
import { byName } from '../../shared/rig/queries.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import { croppedCorners } from '../scene/sprite-buffer.ts'
import type { RigAsset } from './assets/rig-asset.ts'
import { OrbitCamera } from './orbit-camera.ts'

/** From its bottom left, in the rig's units. In 3D it lies in the camera's picture plane. */
export interface Bounds {
  x: number
  y: number
  width: number
  height: number
}

export interface Subject {
  readonly skins: readonly string[]
  /** With none, the setup pose. */
  readonly animations: readonly string[]
  /** 3D only: each yaw and pitch from which it must fit. */
  readonly views: readonly (readonly [number, number])[]
}

export interface Extent {
  readonly bounds: Readonly<Bounds>
  readonly centre: Vec3
  readonly radius: number
}

/** Poses in each animation. A 3D pose costs far more. */
const SAMPLES = { '2d': 100, '3d': 20 }

const measured = memoize<Rig, Map<string, Extent>>(() => new Map())

/** The room that a rig takes as it plays, without physics. */
export function measure(asset: RigAsset, subject: Subject): Extent {
  const key = JSON.stringify(subject)
  const extent = measured(asset.rig).get(key) ?? measureAfresh(asset, subject)
  measured(asset.rig).set(key, extent)
  return extent
}

function measureAfresh(asset: RigAsset, subject: Subject): Extent {
  const whole = boxOver(asset, subject, (vertices) => boxOf(vertices))
  const [centre, radius] = [boxCentre(whole), boxDiagonal(whole) / 2 || 1]
  const cameras = subject.views.map(([yaw, pitch]) => {
    const camera = Object.assign(new OrbitCamera(), { yaw, pitch, radius })
    camera.centre.set(...centre)
    camera.update()
    return camera
  })
  const seen = cameras.length === 0 ? whole : boxOver(asset, subject, (vertices) => projectedBox(vertices, cameras))
  const [[x, y], [right, top]] = isEmptyBox(seen) ? [centre, centre] : [seen.min, seen.max]
  return { bounds: { x, y, width: right - x, height: top - y }, centre, radius }
}

function boxOver(asset: RigAsset, { skins, animations }: Subject, boxIn: (vertices: Float32Array) => Box): Box {
  const { rig } = asset
  const poser = new Poser(rig, { skins })
  const corners: number[] = []
  for (const animation of animations.length > 0 ? animations : [null]) {
    const duration = animation === null ? 0 : byName(rig.animations, animation, 'animation').duration
    for (const sample of range(duration > 0 ? SAMPLES[rig.space] + 1 : 1)) {
      poser.seek(animation, (duration * sample) / SAMPLES[rig.space])
      for (const drawn of poser.skin()) {
        const crop = asset.cropOf(drawn)
        const box = boxIn(crop ? croppedCorners(drawn.vertices, crop) : drawn.vertices)
        if (!isEmptyBox(box)) corners.push(...box.min, ...box.max)
      }
    }
  }
  return boxOf(corners)
}

function projectedBox(vertices: Float32Array, cameras: readonly OrbitCamera[]): Box {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity]
  for (const camera of cameras) {
    for (let at = 0; at < vertices.length; at += 3) {
      const { x, y } = camera.project(vertices[at], vertices[at + 1], vertices[at + 2])
      left = Math.min(left, x)
      right = Math.max(right, x)
      bottom = Math.min(bottom, y)
      top = Math.max(top, y)
    }
  }
  return { min: [left, bottom, 0], max: [right, top, 0] }
}
