// These files were written in version 1 of the format, and games have shipped others like them. Never make them again.

import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { readRuntime } from '../../../shared/formats/runtime/read-runtime.ts'
import { createPoser } from '../../../shared/pose/poser.ts'
import { BONE_2D_PROPERTIES, SEQUENCE_MODES } from '../../../shared/rig/animation.ts'
import { INHERIT_MODES } from '../../../shared/rig/bone.ts'
import * as constraints from '../../../shared/rig/constraint.ts'
import { FACTORS, MAP_ROLES, MIN_FILTERS, TINTS } from '../../../shared/rig/material.ts'
import { BLEND_MODES } from '../../../shared/rig/slot.ts'
import { expectNear } from '../../support/poses.ts'
import { comparable, fullFlat } from './sample-runtimes.ts'

const frozen = (name: string) => readRuntime(readFileSync(new URL(`frozen/${name}`, import.meta.url)), name)

describe('version 1 of .rig', () => {
  // The places are those that the projects gave at 0.4 s, with physics: the eleventh vertex, then the last.
  it.each([
    ['cape.rig', 'run on the spot', 'cape', [-277.279, 314.018, 0, -217.489, 261.653, 0]],
    ['arm.rig', 'wave', 'sleeve', [1.22, 0.214, 1.777, 19.194, -0.823, 2.819]],
  ])('still plays %s', (name, animation, slot, places) => {
    const poser = createPoser(frozen(name).rig)
    poser.seekWithPhysics(animation, 0.4)
    const { vertices } = poser.skin().find((shown) => shown.slot.name === slot)!
    expectNear([...vertices.slice(30, 33), ...vertices.slice(-3)], places, 0.005)
  })

  it('still reads every kind of attachment, constraint and timeline', () => {
    const { rig, pages } = frozen('every-kind.rig')
    expect(comparable(rig)).toEqual(comparable(fullFlat()))
    expect(pages).toMatchObject([{ name: 'a.rig.png', isPremultiplied: false }])
  })

  it("numbers its choices by the document's lists, which must keep their order", () => {
    const { PHYSICS_SETTINGS, POSITION_MODES, ROTATE_MODES, SCALE_Y_MODES, SPACING_MODES } = constraints
    const lists = [
      ...[BONE_2D_PROPERTIES, SEQUENCE_MODES, INHERIT_MODES, BLEND_MODES, FACTORS, MAP_ROLES, MIN_FILTERS, TINTS],
      ...[PHYSICS_SETTINGS, POSITION_MODES, ROTATE_MODES, SCALE_Y_MODES, SPACING_MODES],
      constraints.TRANSFORM_PROPERTIES,
    ]
    expect(createHash('sha256').update(JSON.stringify(lists)).digest('hex').slice(0, 12)).toMatchInlineSnapshot(
      `"7d15bdba1571"`,
    )
  })
})
