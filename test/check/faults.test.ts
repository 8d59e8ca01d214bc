import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { findFaults } from '../../shared/check/find-faults.ts'
import { fixesOf } from '../../shared/check/fixes.ts'
import { bindAutomatically } from '../../shared/edit/auto/bind-auto.ts'
import { withRangeOfMotion } from '../../shared/edit/range-of-motion.ts'
import { withAttachment } from '../../shared/edit/replace.ts'
import { readRig } from '../../shared/formats/index.ts'
import { readMotions } from '../../shared/formats/mqo/read-motions.ts'
import { createPoser } from '../../shared/pose/poser.ts'
import { addMeshes } from '../../shared/rig/add-meshes.ts'
import { checkedRig } from '../../shared/rig/integrity.ts'
import { vertexCountOf } from '../../shared/rig/queries.ts'
import { armRig, boneAlongX, rigOf, tubeMesh } from '../support/arm-rig.ts'
import { inputFileAt } from '../support/corpus.ts'
import { planted, tailRig } from '../support/faulty-rigs.ts'

const EXAMPLES = join(import.meta.dirname, '../../examples')
const example = async (path) => (await readRig(inputFileAt(join(EXAMPLES, path)))).rig
const shifted = (mesh, x) => ({
  ...mesh,
  surface: { ...mesh.surface, positions: mesh.surface.positions.map((value, at) => value + (at % 3 === 0 ? x : 0)) },
})

const softArm = () => bindAutomatically(armRig()).rig

/** Checks that this is the one finding, and that each of its fixes leaves none. */
function soleFinding(rig, kind) {
  const findings = findFaults(rig)
  expect(findings.map((finding) => finding.kind)).toEqual([kind])
  const fixes = fixesOf(rig, structuredClone(findings[0]))
  expect(fixes).not.toEqual([])
  for (const { apply } of fixes) expect(findFaults(checkedRig(apply(rig)))).toEqual([])
  return findings[0]
}

describe('the check finds and mends', () => {
  it('vertices with no weight', () => {
    const rig = planted(tailRig(), 'tail', (vertex) => (vertex === 8 || vertex === 120 ? [] : undefined))
    expect([...soleFinding(rig, 'unweighted').vertices]).toEqual([8, 120])
  })

  it('a mesh that nothing moves', () => {
    const rig = addMeshes(tailRig(), [{ mesh: tubeMesh('ring', { radius: 2, length: 3 }), bone: null, shown: true }])
    expect(soleFinding(rig, 'unweighted').mesh).toBe('ring')
  })

  it.each([0.03, 1])('a weight of %d from a far bone', (value) => {
    const stray = [
      [4, value],
      [0, 1 - value],
    ]
    const rig = planted(tailRig(), 'tail', (vertex) => (vertex === 8 || vertex === 9 ? stray : undefined))
    expect(soleFinding(rig, 'strayWeight')).toMatchObject({ bone: 'b4', vertices: Uint32Array.of(8, 9) })
  })

  it('more influences than the export allows', () => {
    const everyBone = (_, own) => [0, 1, 2, 3, 4].map((bone) => [bone, own[0][0] === bone ? 0.98 : 0.005])
    const rig = planted(tailRig(), 'tail', everyBone)
    expect(soleFinding(rig, 'influences').vertices).toHaveLength(204)
    expect(findFaults(rig, { maxInfluences: 8 })).toEqual([])
  })

  it('a seam between two meshes, at the frame of its widest gap', () => {
    const half = (id) => tubeMesh(id, { length: 10, rings: 11 })
    const meshes = [half('near'), shifted(half('far'), 10)].map((mesh) => ({ mesh, bone: null, shown: true }))
    const { bones, animations } = armRig()
    const { rig } = bindAutomatically(
      addMeshes(
        { ...armRig(), attachments: [], slots: [], skins: [{ ...armRig().skins[0], entries: [] }], bones, animations },
        meshes,
      ),
    )
    expect(findFaults(rig)).toEqual([])
    const torn = planted(rig, 'far', (vertex) => (vertex < 4 ? [[1, 1]] : undefined))
    expect(soleFinding(torn, 'seam')).toMatchObject({
      vertices: Uint32Array.of(0, 1, 2, 3),
      partners: Uint32Array.of(40, 41, 42, 43),
      moment: { animation: 'bend', time: 1 },
    })
  })

  it('triangles that stretch in an animation', () => {
    const rig = planted(softArm(), 'sleeve', (vertex) => (vertex === 69 ? [[0, 1]] : undefined))
    const [stretch] = findFaults(rig).filter(({ kind }) => kind === 'stretch')
    expect(stretch.moment).toMatchObject({ animation: 'bend', time: 1 })
    expect(stretch.vertices).toContain(69)
    expect(findFaults(fixesOf(rig, stretch)[0].apply(rig))).toEqual([])
  })

  it('triangles that flip in 2D, but not a mesh that is mirrored whole', async () => {
    const rig = await example('bird/bird.sinew')
    const mesh = rig.attachments.find((one) => one.kind === 'mesh' && one.binding)
    const deformed = (offsetOf) => {
      const offsets = Float32Array.from({ length: vertexCountOf(mesh) * 2 }, (_, at) => offsetOf(at >> 1, at & 1))
      const keys = { times: Float32Array.of(0), curves: Uint8Array.of(0), handles: null }
      const deform = { kind: 'deform', attachment: mesh.id, keys, per: 'vertex', offsets }
      return {
        ...rig,
        animations: rig.animations.map((one) => ({ ...one, timelines: [...one.timelines, deform] })),
      }
    }
    const xOf = (vertex) => mesh.surface.positions[vertex * 3]
    const middle = Array.from({ length: vertexCountOf(mesh) }, (_, vertex) => xOf(vertex)).sort((a, b) => a - b)[
      vertexCountOf(mesh) >> 1
    ]
    const folded = deformed((vertex, axis) => (axis === 0 ? Math.min(0, 2 * (middle - xOf(vertex))) : 0))
    expect(findFaults(folded)).toMatchObject([{ kind: 'flip', mesh: mesh.id }])
    const root = { ...rig.bones[0], setup: { ...rig.bones[0].setup, scaleX: -1 } }
    expect(findFaults({ ...rig, bones: rig.bones.with(0, root) })).toEqual([])
  })

  it('triangles that flip in 3D', () => {
    const thick = {
      ...rigOf([...armRig().bones], tubeMesh('sleeve', { radius: 3, sides: 12 })),
      animations: armRig().animations,
    }
    const rig = planted(thick, 'sleeve', (vertex) => {
      const share = Math.min(1, Math.max(0, (Math.floor(vertex / 12) - 9) / 2))
      return [
        [0, 1 - share],
        [1, share],
      ]
    })
    expect(findFaults(rig)).toMatchObject([{ kind: 'flip', moment: { time: 1 } }])
  })

  it('left and right weights that differ', () => {
    const left = { ...boneAlongX('arm.L', 'chest', [-4, 0, 0], 6), axis: [-1, 0, 0] }
    const chest = { ...boneAlongX('chest', null, [0, 0, 0], 1), axis: [0, 1, 0] }
    const bones = [chest, left, boneAlongX('arm.R', 'chest', [4, 0, 0], 6)]
    const { rig } = bindAutomatically(rigOf(bones, shifted(tubeMesh('yoke'), -10)))
    expect(findFaults(rig)).toEqual([])
    const uneven = planted(rig, 'yoke', (vertex) => (vertex === 60 ? [[0, 1]] : undefined))
    expect([...soleFinding(uneven, 'asymmetry').vertices]).toEqual([20, 60])
  })

  it('constraints in the wrong order', () => {
    const rig = tailRig()
    const aim = (id, bone, target) => ({
      ...{ kind: 'ik', id, name: id, needsSkin: false, bones: [bone], target, mix: 1, softness: 0 },
      ...{ bendPositive: true, compress: false, stretch: false, scaleY: 'none' },
    })
    const bones = [
      ...rig.bones,
      ...[
        boneAlongX('arm', null, [60, 0, 0]),
        boneAlongX('hand', 'arm', [10, 0, 0]),
        boneAlongX('goal', null, [90, 0, 0]),
      ],
    ]
    const constraints = [aim('follow', 'b4', 'hand'), aim('reach', 'arm', 'goal')]
    expect(soleFinding({ ...rig, bones, constraints }, 'order').constraint).toBe('follow')
  })

  it('missing images, which only the user can locate', async () => {
    const rig = await example('bird/bird.sinew')
    const region = rig.attachments.find(({ kind }) => kind === 'region')
    const lost = withAttachment(rig, { ...region, sprite: { ...region.sprite, images: [null] } })
    expect(findFaults(lost)).toMatchObject([{ kind: 'missingImage', id: region.id }])
  })
})

describe('the examples', () => {
  const projects = readdirSync(EXAMPLES, { recursive: true, encoding: 'utf8' }).filter((path) =>
    path.endsWith('.sinew'),
  )

  it.each(projects)('%s has no fault', async (path) => {
    expect(findFaults(await example(path)).map(({ message }) => message)).toEqual([])
  })

  it('Pip has no fault', async () => {
    const motions = ['walk', 'wave'].map((name) => inputFileAt(join(EXAMPLES, `pip/${name}.mkm`)))
    const rig = motions.reduce((next, file) => readMotions(next, file, {}).rig, await example('pip/pip.mqo'))
    expect(findFaults(rig)).toEqual([])
  })
})

describe('the range of motion', () => {
  it('bends one joint at a time, both ways about both axes, and is not exported', () => {
    const { rig, animation } = withRangeOfMotion(tailRig())
    const poser = createPoser(checkedRig(rig))
    const tipAt = (time) => (poser.seek(rig.animations[0], time), poser.boneMatrix('b2').slice(12, 15))
    const bent = [0.2, 0.6, 1, 1.4].map(tipAt)
    for (const [x] of bent) expect(x).toBeCloseTo(15, 3)
    expect(new Set(bent.map((tip) => tip.map((value) => Math.round(value) + 0).join())).size).toBe(4)
    expect(tipAt(1.8)[0]).toBeCloseTo(20, 3)
    expect(rig.animations).toMatchObject([{ id: animation, exported: false }])
    expect(withRangeOfMotion(rig, ['b1']).rig.animations).toMatchObject([
      { id: animation, timelines: [{ bone: 'b1' }] },
    ])
  })

  it('shows a fault in a rig that has no animation', () => {
    const rig = { ...planted(softArm(), 'sleeve', (vertex) => (vertex === 77 ? [[0, 1]] : undefined)), animations: [] }
    expect(findFaults(rig)).toEqual([])
    expect(findFaults(withRangeOfMotion(rig).rig).map(({ kind }) => kind)).toContain('stretch')
  })
})
