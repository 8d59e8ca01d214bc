import { groupBy, range } from '../../../base/arrays.ts'
import { memoize } from '../../../base/memo.ts'
import { column, IDENTITY, invertMatrix, matrixFromColumns, transformPoints, type Mat4 } from '../../../math/mat4.ts'
import { ZERO } from '../../../math/vec3.ts'
import { createPoser, type Poser } from '../../../pose/poser.ts'
import type { Timeline } from '../../../rig/animation.ts'
import type { Attachment, MeshAttachment } from '../../../rig/attachment.ts'
import { DEFAULT_RECIPE, type Binding } from '../../../rig/binding.ts'
import type { Id } from '../../../rig/id.ts'
import { emptyRig, type Rig } from '../../../rig/rig.ts'
import type { Slot } from '../../../rig/slot.ts'
import { joinChunks, WeightsBuilder, type Weights } from '../../../rig/weights.ts'
import type { PlainRig } from '../build-document.ts'
import { nodeNamesOf, withLookNumber } from '../mesh-names.ts'
import { inverseAtRest } from '../write-skeleton.ts'
import { addFlatBones } from './flat-bones.ts'
import { listFlatLosses } from './flat-losses.ts'
import { FlatMaterials } from './flat-materials.ts'
import { morphedShapeOf, type MorphedShape } from './flat-shapes.ts'
import { Looks, type Look } from './looks.ts'
import { NodeTree } from './node-tree.ts'

/** From one slot to the next along Z, as a share of the model's size. */
const LAYER_GAP = 1e-4

/** A look, and what carries it. */
interface Part {
  readonly look: Look
  readonly name: string
  readonly shape: MorphedShape
  readonly z: number
  readonly weights: Weights
  /** Per bone of the weights. A rigid part has no inverse of its own. */
  readonly joints: readonly { readonly bone: Id; readonly inverseBind: Mat4 | null }[]
  readonly switchId: Id | null
}

/** A 3D rig of flat, unlit, skinned meshes that plays as the poser's 2D rig does. `size` is the model's. */
export function flatAsSolid(poser: Poser, size: number, tolerance: number): PlainRig & { warnings: string[] } {
  const { rig } = poser
  const tree = new NodeTree(rig)
  addFlatBones(tree, poser, tolerance)
  const looks = new Looks(poser)
  const shapeFor = memoize((attachment: Attachment) => morphedShapeOf(poser, attachment, tolerance))
  const parts = [...groupBy(looks.all, ({ attachment }) => attachment)]
    .flatMap(([attachment, own]) =>
      own.map((look, number) => {
        const name = withLookNumber(nodeNamesOf(rig).get(attachment.id) ?? '', number)
        return addPart(tree, rig, look, name, shapeFor(attachment), look.depth * LAYER_GAP * size)
      }),
    )
    .sort((a, b) => a.z - b.z)

  const empty = { ...emptyRig(rig.name, '3d'), frameRate: rig.frameRate }
  const flatRest = createPoser({ ...empty, bones: [...tree.bones.values()] })
  const materials = new FlatMaterials(rig)
  const meshes = parts.map((part) => meshOf(part, flatRest, materials.idFor(part.look)))
  const hidden = new Set(parts.flatMap(({ look, switchId }) => (look.isInSetup ? [] : [switchId])))
  const shapes = new Set(parts.map(({ shape }) => shape))
  const keyed = groupBy<{ animation: Id; timeline: Timeline }, Id>(
    [...[...tree.timelines.values()].flat(), ...[...shapes].flatMap(({ timelines }) => timelines)],
    ({ animation }) => animation,
  )
  const solid: Rig = {
    ...empty,
    bones: flatRest.rig.bones.map((bone) =>
      hidden.has(bone.id) ? { ...bone, setup: { ...bone.setup, scale: ZERO } } : bone,
    ),
    slots: parts.map(({ name }, at) => slotFor(name, meshes[at].id)),
    attachments: meshes,
    skins: [{ ...empty.skins[0], entries: meshes.map(({ id }) => ({ placeholder: id, attachment: id })) }],
    materials: [...materials.materials.values()],
    images: [...materials.images.values()],
    animations: rig.animations.map((animation) => {
      const made = keyed.get(animation.id)?.map(({ timeline }) => timeline) ?? []
      return { ...animation, timelines: [...animation.timelines.filter(({ kind }) => kind === 'morph'), ...made] }
    }),
  }
  const isFitted = [...shapes].some((shape) => shape.isFitted)
  return { rig: solid, skins: [], flatRest, warnings: listFlatLosses(poser, looks, isFitted ? solid : null, tolerance) }
}

function addPart(tree: NodeTree, rig: Rig, look: Look, name: string, shape: MorphedShape, z: number): Part {
  const { weights, bones } = weightsFor(shape, look.slot)
  const part = { look, name, shape, z, weights }
  const fixed = bones.flatMap(({ bone, inverseBind }) => (bone === null ? [] : [{ bone, inverseBind }]))
  if (look.isInSetup && look.scales.size === 0 && fixed.length === bones.length)
    return { ...part, joints: fixed, switchId: null }

  const showing = rig.animations.filter(({ id }) => look.scales.get(id)?.values.includes(1) ?? look.isInSetup)
  const added = tree.addSwitch(
    name,
    bones.map(({ bone }) => bone),
    z,
    new Set(showing.map(({ id }) => id)),
  )
  for (const [animation, keys] of look.scales) tree.key(animation, added.id, 'scale', keys)
  // The switch has the depth, so that an engine that sorts by a hidden mesh's bounds still finds it there.
  const joints = bones.map(({ inverseBind }, at) => ({
    bone: added.joints[at],
    inverseBind: inverseBind?.with(14, -z) ?? null,
  }))
  return { ...part, joints, switchId: added.id }
}

/** Weights for every vertex, over just the bones that have any. A null bone is the model's own space. */
function weightsFor(
  { surface, binding }: MorphedShape,
  slot: Slot,
): { weights: Weights; bones: { bone: Id | null; inverseBind: Mat4 | null }[] } {
  const builder = new WeightsBuilder()
  const influences = binding && joinChunks(binding.weights)
  const numbers = new Map<number, number>()
  const add = (bound: number, value: number): void => {
    if (!numbers.has(bound)) numbers.set(bound, numbers.size)
    builder.add(numbers.get(bound) ?? 0, value)
  }
  for (const vertex of range(surface.positions.length / 3)) {
    const [start, end] = influences?.starts.subarray(vertex, vertex + 2) ?? [0, 0]
    const own = range(end - start).filter((at) => (influences?.values[start + at] ?? 0) !== 0)
    if (!influences || own.length === 0) add(-1, 1)
    else for (const at of own) add(influences.bones[start + at], influences.values[start + at])
    builder.endVertex()
  }
  const bones = [...numbers.keys()].map((bound) => {
    if (!binding) return { bone: slot.bone, inverseBind: null }
    if (bound < 0) return { bone: null, inverseBind: IDENTITY }
    const { bone, inverseBind: m } = binding.bones[bound]
    return { bone, inverseBind: matrixFromColumns([m[0], m[1], 0], [m[4], m[5], 0], [0, 0, 1], [m[12], m[13], 0]) }
  })
  return { weights: builder.finish(), bones }
}

/** A rigid part is bound in the rest pose, so that all of them share one skin. */
function meshOf({ look, name, shape, z, weights, joints, switchId }: Part, rest: Poser, material: Id): MeshAttachment {
  const atRest = rest.boneMatrix(joints[0].bone)
  const isPlaced = !shape.binding && invertMatrix(atRest) !== undefined
  const toBind = isPlaced ? atRest : IDENTITY
  const depth = shape.binding || isPlaced || switchId === null ? z : 0
  const positions = transformPoints(toBind, shape.surface.positions).map((value, at) => (at % 3 === 2 ? depth : value))
  const normals = new Float32Array(shape.surface.wedgeVertices.length * 3).map((_, at) => Number(at % 3 === 2))
  const turn = matrixFromColumns(column(toBind, 0), column(toBind, 1), ZERO, ZERO)
  const binding: Binding = {
    bones: joints.map(({ bone, inverseBind }) => ({ bone, inverseBind: inverseBind ?? inverseAtRest(rest, bone) })),
    recipe: DEFAULT_RECIPE,
    weights,
    coverage: { anchoredCount: 0, uncovered: new Uint32Array(0) },
    skinning: 'linear',
    corrections: null,
  }
  return {
    kind: 'mesh',
    id: `mesh ${name}`,
    name: look.attachment.name,
    exported: true,
    surface: { ...shape.surface, positions, normals },
    binding,
    morphs: shape.morphs.map((morph) => ({ ...morph, offsets: transformPoints(turn, morph.offsets) })),
    parts: [{ material, triangleCount: shape.surface.triangles.length / 3 }],
    sprite: null,
    outlineCount: 0,
  }
}

function slotFor(name: string, id: Id): Slot {
  const plain = { bone: null, color: [1, 1, 1, 1], dark: null, blend: 'normal', exported: true } as const
  return { ...plain, id: `slot ${name}`, name, placeholders: [{ id, name }], shown: id }
}
