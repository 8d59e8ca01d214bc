import { describe, expect, it } from 'vitest'
import { describeBinding } from '../../../shared/bind/describe-binding.ts'
import { createPoser } from '../../../shared/pose/poser.ts'
import { byId, meshesOf, namesOf } from '../../../shared/rig/queries.ts'
import { expectNear } from '../../support/poses.ts'
import { ARM, box, face, materials, meshNamed, mqo, object, parentsOf, pointsOf, read, shape } from './samples.ts'
import { together, TRIANGLE, weightsOf, type Shape } from './samples.ts'

const NAMES = materials('upper[]', 'lower[]', 'other')
const readSkeleton = (bones: Shape, name = 'bone:a') => read(mqo(materials('a', 'b', 'c'), object(name, bones)))
/** Both arms: upper[L], lower[L], upper[R] and lower[R]. */
const readArms = (...objects: string[]) => read(mqo(NAMES, object('bone:a', ARM, 'mirror 1', 'visible 0'), ...objects))
const cube = (x: number, material?: number) => box([x - 1, -1, -1], [x + 1, 1, 1], material)

describe('skeletons', () => {
  it('reads a triangle as a bone along Z with Y towards its handle, whatever the order of its corners', async () => {
    const { rig, warnings } = await readSkeleton(ARM)
    expect([warnings, rig.frameRate, parentsOf(rig)]).toEqual([[], 60, { a: null, b: 'a' }])
    expect(rig.bones[1]).toMatchObject({ length: 10, axis: [0, 0, 1], capsule: { headRadius: 2, tailRadius: 2 } })
    expectNear(createPoser(rig).boneMatrix(rig.bones[1].id), [0, 0, -1, 0, 0, 1, 0, 0, 1, 0, 0, 0, 11, 0, 0, 1])
  })

  const APART = '0 0 0, 10 0 0, 0 2 0, 10 0 0, 20 0 0, 10 2 0, 10 9 9'
  it.each([
    ['nothing', [], null],
    ['a line', ['2 V(1 3)'], 'a'],
    ['a doubled line, head first', ['2 V(3 1)', '2 V(3 1)'], 'a'],
    ['a chain of lines', ['2 V(1 6)', '2 V(6 3)'], 'a'],
    ['a line along its own side', ['2 V(3 4)'], null],
  ])('given %s between two triangles, sets the parent by index and not by position', async (_, lines, parent) => {
    const { rig, warnings } = await readSkeleton(shape(APART, face([3, 4, 5], 1), face([0, 1, 2], 0), ...lines))
    expect([parentsOf(rig), warnings]).toEqual([{ a: null, b: parent }, []])
  })

  it('cuts a loop and says so', async () => {
    const { rig, warnings } = await readSkeleton({ ...ARM, faces: [...ARM.faces, '2 V(3 0)'] })
    expect([parentsOf(rig), warnings]).toEqual([{ a: null, b: 'a' }, [expect.stringContaining('loop')]])
  })

  it('reads a triangle with two equal sides so that it joins its neighbour', async () => {
    const tied = shape('1 0 0, 11 0 0, 1 2 0, 21 1 0, 11 2 0', face([0, 1, 2], 0), face([4, 3, 1], 1))
    const { rig, warnings } = await readSkeleton(tied)
    expect([parentsOf(rig), warnings]).toEqual([{ a: null, b: 'a' }, [expect.stringContaining('equal length')]])
  })

  it('names sides by the middle of the bone, and numbers shared names', async () => {
    expect(namesOf((await readArms()).rig.bones)).toEqual(['upper[L]', 'lower[L]', 'upper[R]', 'lower[R]'])
    const { rig } = await read(mqo(materials('m', 'm'), object('bone:a', ARM), object('BONE:b', ARM)))
    expect(namesOf(rig.bones)).toEqual(['m', 'm01', 'm02', 'm03'])
  })

  it('hangs both mirrored arms on the one spine that lies on the plane', async () => {
    const half = shape('0 0 0, 0 9 0, 1 0 0, 9 9 0, 0 9 1', face([0, 1, 2], 2), face([1, 3, 4], 0))
    const { rig } = await read(mqo(NAMES, object('bone:a', half, 'mirror 1')))
    expect(parentsOf(rig)).toEqual({ other: null, 'upper[L]': 'other', 'upper[R]': 'other' })
  })

  it('takes "bone" without a colon for a skeleton, unless it is a surface', async () => {
    expect((await readSkeleton(ARM, 'Bone')).rig.bones).toHaveLength(2)
    const tetrahedron = shape('0 0 0, 1 0 0, 0 2 0, 0 0 3', '3 V(0 1 2)', '3 V(0 3 1)', '3 V(0 2 3)', '3 V(1 3 2)')
    expect((await readSkeleton(tetrahedron, 'bone')).rig).toMatchObject({ bones: [], slots: [{ name: 'bone' }] })
  })

  it('reads a chain of 10,000 bones', async () => {
    const points = Array.from({ length: 20_002 }, (_, at) => [(at >> 1) * 3, at % 2, 0])
    const faces = Array.from({ length: 10_000 }, (_, at) => face([at * 2, at * 2 + 1, at * 2 + 2], 0))
    expect((await readSkeleton({ points, faces })).rig.bones.at(-1)?.name).toBe('a9999')
  })
})

describe('skins', () => {
  const SKIN = shape('5 1 0, 16 1 0, 16 9 0', '3 V(0 1 2)')

  it('binds by capsules, shows a hidden skin, and counts what no zone covers', async () => {
    const { rig, sphericalMeshes } = await readArms(object('bdef:a', SKIN, 'visible 0'), object('SDEF:b', SKIN))
    const mesh = meshNamed(rig, 'a')
    expect([weightsOf(rig, mesh, 0), weightsOf(rig, mesh, 1)]).toEqual([{ 'upper[L]': 1 }, { 'lower[L]': 1 }])
    expect([...mesh.binding!.coverage.uncovered]).toEqual([2])
    expect([mesh.binding!.bones.length, createPoser(rig).skin().length]).toEqual([4, 2])
    expect(sphericalMeshes).toEqual([meshNamed(rig, 'b').id])
  })

  it.each([
    ['its suffix', 'anchor|a-b-lower[]', cube(-5, 0), ['lower[R]']],
    ['its material', 'anchor1|a-b', together(cube(5, 1), cube(-5, 1)), ['lower[L]', 'lower[R]']],
    ['the nearest middle', 'Anchor|sdef:A-B', together(cube(5, 2), cube(-15)), ['upper[L]', 'lower[R]']],
  ])('links a shell by %s', async (_, name, shells, bones) => {
    const { rig, warnings } = await readArms(object('sdef:a', SKIN), object('sdef:a-b', SKIN), object(name, shells))
    const { anchors } = meshNamed(rig, 'a-b').binding!.recipe
    expect(anchors.map(({ bone }) => byId(rig.bones, bone).name)).toEqual(bones)
    expect([namesOf(anchors), namesOf(rig.slots), warnings]).toEqual([
      bones.map((bone) => `${bone} anchor`),
      ['a', 'a-b'],
      [],
    ])
  })

  it('lets an anchor outrank a capsule, on a mesh without a prefix too', async () => {
    const { rig } = await readArms(object('a', SKIN), object('anchor|a', box([4, -3, -3], [6, 3, 3], 1)))
    expect(weightsOf(rig, meshNamed(rig, 'a'), 0)).toEqual({ 'lower[L]': 1 })
  })

  const whole = box([0, -3, -3], [6, 3, 3], 1)
  const half = { ...whole, faces: whole.faces.toSpliced(4, 1) }
  const loose = together(...whole.faces.map((line) => ({ points: whole.points, faces: [line] })))
  const twoTone = { ...whole, faces: whole.faces.map((line, at) => (at === 4 ? line.replace('M(1)', 'M(0)') : line)) }
  it.each([
    ['caps an open shell', half, 'mirror 0', 1, 1],
    ['closes an open half with its image', half, 'mirror 1', 1, 0],
    ['keeps a whole shell apart from its image', whole, 'mirror 2', 2, 0],
    ['joins loose walls', loose, 'mirror 0', 1, 0],
    ["splits a shell of two bones' materials", twoTone, 'mirror 0', 2, 1],
  ])('%s', async (_, shell, setting, anchorCount, warningCount) => {
    const { rig, warnings } = await readArms(object('sdef:a', SKIN), object('anchor|a', shell, setting))
    const { recipe, coverage } = meshNamed(rig, 'a').binding!
    expect([recipe.anchors.length, coverage.anchoredCount, warnings.length]).toEqual([anchorCount, 1, warningCount])
  })

  it('warns of an anchor without a mesh and of a skin without a skeleton', async () => {
    expect((await readArms(object('anchor|gone', cube(5)))).warnings).toEqual([expect.stringContaining('"gone"')])
    const { rig, warnings } = await read(mqo(object('sdef:a', SKIN)))
    expect([meshNamed(rig, 'a').binding, warnings]).toEqual([null, [expect.stringContaining('not bound')]])
  })
})

describe('rigid parts', () => {
  it.each([
    ['wrist-watch-lower[R]', 'lower[R]'],
    ['watch-lower[]', 'lower[L]'],
    ['hat-head', 'upper[L]'],
    ['plain', 'upper[L]'],
  ])('hangs "%s" on %s', async (name, bone) => {
    const { rig } = await readArms(object(name, cube(5)))
    expect(describeBinding(rig, meshNamed(rig, name))).toBe(`Rigid on "${bone}"`)
  })

  it('gives each loose part of a pair the bone of its side', async () => {
    const { rig } = await readArms(object('glove-lower[]', cube(5), 'mirror 1'))
    const weights = [0, 8].map((vertex) => weightsOf(rig, meshesOf(rig)[0], vertex))
    expect(weights).toEqual([{ 'lower[L]': 1 }, { 'lower[R]': 1 }])
  })
})

describe('morphs', () => {
  const base = cube(3)
  const target = { ...base, points: base.points.with(7, [6, 3, 2]) }
  const SETTINGS = ['mirror 1', 'patch 3', 'segment 2']

  it('gives the shape of the target, mirrored and subdivided as its base is', async () => {
    const { rig } = await read(mqo(object('sdef:a-*', base, ...SETTINGS), object('elem:big-grin-a-*', target)))
    const expected = meshesOf((await read(mqo(object('a', target, ...SETTINGS)))).rig)[0]
    const [mesh, ...others] = meshesOf(rig)
    expect([namesOf(mesh.morphs), others]).toEqual([['big-grin'], []])
    const moved = mesh.surface.positions.map((value, at) => value + mesh.morphs[0].offsets[at])
    expectNear(moved, pointsOf(expected).flat())
  })

  it('falls back on the parent in the outline, and skips a target of another size', async () => {
    const objects = [object('a', base), object('elem:grin', target, 'depth 1'), object('elem:bad-a', TRIANGLE)]
    const { rig, warnings } = await read(mqo(...objects))
    expect([namesOf(meshesOf(rig)[0].morphs), warnings]).toEqual([['grin'], [expect.stringContaining('3 vertices')]])
  })
})
