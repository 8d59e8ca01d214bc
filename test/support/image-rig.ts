import { encodePng } from '../../shared/image/image-file.ts'
import type { Bone } from '../../shared/rig/bone.ts'
import { emptyRig, type Rig } from '../../shared/rig/rig.ts'
import { boneAlongX } from './arm-rig.ts'

/** Two 2D bones along x, and on the first a turned and stretched image "art" of 100 × 40 pixels. "bend" has no keys. */
export function imageRig(): Rig {
  const rig = emptyRig('image', '2d')
  const rest = {
    space: '2d',
    y: 0,
    rotation: 0,
    scaleX: 1,
    scaleY: 1,
    shearX: 0,
    shearY: 0,
    inherit: 'normal',
  } as const
  const bones: Bone[] = [
    { ...boneAlongX('upper', null, [0, 0, 0], 50, 30), setup: { ...rest, x: 5 } },
    { ...boneAlongX('lower', 'upper', [0, 0, 0], 50, 30), setup: { ...rest, x: 50 } },
  ]
  const size = { width: 100, height: 40 }
  const color = [1, 1, 1, 1] as const
  const sprite = { path: 'skin', images: ['skin'], sequence: null, color, ...size }
  const placement = { x: 50, y: 2, rotation: 8, scaleX: 1.1, scaleY: -0.9 }
  const look = { color, dark: null, blend: 'normal', exported: true } as const
  return {
    ...rig,
    bones,
    images: ['skin', 'sleeve'].map((id) => ({ id, name: id, ...encodePng({ ...size, data: new Uint8Array(16000) }) })),
    attachments: [{ kind: 'region', id: 'art', name: 'art', exported: true, sprite, ...placement }],
    slots: [
      {
        id: 'slot',
        name: 'slot',
        bone: 'upper',
        placeholders: [{ id: 'place', name: 'art' }],
        shown: 'place',
        ...look,
      },
    ],
    skins: [{ ...rig.skins[0], entries: [{ placeholder: 'place', attachment: 'art' }] }],
    animations: [{ id: 'bend', name: 'bend', duration: 1, timelines: [], exported: true }],
  }
}
