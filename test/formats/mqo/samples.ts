import { memorySource } from '../../../shared/formats/find-file.ts'
import type { ReadOptions } from '../../../shared/formats/files.ts'
import { readMqo } from '../../../shared/formats/mqo/read-mqo.ts'
import { pointAt } from '../../../shared/math/vec3.ts'
import type { MeshAttachment } from '../../../shared/rig/attachment.ts'
import { checkedRig } from '../../../shared/rig/integrity.ts'
import { byId, byName, meshesOf } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { influencesOf } from '../../../shared/rig/weights.ts'

type Content = string | Uint8Array
export type Files = Record<string, Content>

export interface Shape {
  points: number[][]
  /** As the file has them, such as "3 V(0 1 2) M(0)". */
  faces: string[]
}

export const HEADER = 'Metasequoia Document\nFormat Text Ver 1.1\n'

export function bytesOf(content: Content) {
  return typeof content === 'string' ? new TextEncoder().encode(content) : content
}

export function folderOf(files: Files) {
  return memorySource(new Map(Object.entries(files).map(([path, content]) => [path, bytesOf(content)])))
}

export function fileOf(name: string, content: Content, files: Files = {}) {
  return { name, bytes: bytesOf(content), neighbours: folderOf(files) }
}

/** Also checks that the rig is one that could be saved and opened again. */
export async function read(content: Content, files: Files = {}, options?: ReadOptions) {
  const result = await readMqo(fileOf('a.mqo', content, files), options)
  checkedRig(result.rig)
  return result
}

export function mqo(...chunks: string[]) {
  return `${HEADER}${chunks.join('\n')}\nEof\n`
}

/** Each is a name, or a whole line if it starts with a quote. */
export function materials(...lines: string[]) {
  return [`Material ${lines.length} {`, ...lines.map((line) => (line[0] === '"' ? line : `"${line}"`)), '}'].join('\n')
}

export function object(name: string, { points, faces }: Shape, ...settings: string[]) {
  const vertices = [`vertex ${points.length} {`, ...points.map((point) => point.join(' ')), '}']
  return [`Object "${name}" {`, ...vertices, ...settings, `face ${faces.length} {`, ...faces, '}', '}'].join('\n')
}

export function face(vertices: number[], material?: number) {
  return `${vertices.length} V(${vertices.join(' ')})${material === undefined ? '' : ` M(${material})`}`
}

export function shape(points: string, ...faces: string[]): Shape {
  return { points: points.split(',').map((point) => point.trim().split(' ').map(Number)), faces }
}

/** Faces +Z. */
export const TRIANGLE = shape('0 0 0, 0 1 0, 1 0 0', '3 V(0 1 2)')

/** The faces come in the order −Z, +Z, −Y, +Y, −X, +X. */
export function box(min: number[], max: number[], material?: number): Shape {
  const corners = [0, 1, 2, 3, 4, 5, 6, 7]
  const sides = ['1320', '6754', '4510', '3762', '2640', '5731']
  return {
    points: corners.map((corner) => min.map((low, axis) => ((corner >> axis) & 1 ? max[axis] : low))),
    faces: sides.map((side) => face([...side].map(Number), material)),
  }
}

export function together(...shapes: Shape[]): Shape {
  return shapes.reduce((all, { points, faces }) => {
    const shift = (list: string) => list.replace(/\d+/g, (vertex) => String(Number(vertex) + all.points.length))
    const shifted = faces.map((line) => line.replace(/\bV\([^)]*\)/, shift))
    return { points: [...all.points, ...points], faces: [...all.faces, ...shifted] }
  })
}

/** Two bones along +X from x = 1, each 10 long with a radius of 2, with the materials 0 and 1. */
export const ARM = shape('1 0 0, 11 0 0, 1 2 0, 21 0 0, 11 2 0', face([0, 1, 2], 0), face([4, 3, 1], 1))

export function meshNamed(rig: Rig, name: string) {
  return byName(meshesOf(rig), name, 'mesh')
}

export function pointsOf({ surface: { positions } }: MeshAttachment) {
  return Array.from({ length: positions.length / 3 }, (_, vertex) => pointAt(positions, vertex))
}

/** By bone name. */
export function weightsOf(rig: Rig, { binding }: MeshAttachment, vertex: number) {
  const nameOf = (bone: number) => byId(rig.bones, binding!.bones[bone].bone).name
  return Object.fromEntries(influencesOf(binding!.weights, vertex).map(({ bone, value }) => [nameOf(bone), value]))
}

export function parentsOf({ bones }: Rig) {
  return Object.fromEntries(bones.map(({ name, parent }) => [name, parent && byId(bones, parent).name]))
}

export function track(name: string, keys: Record<number, readonly number[]>, curve = 'linear') {
  const [kind, member] = Object.values(keys)[0].length === 3 ? ['Vector', 'pos'] : ['Quaternion', 'rot']
  const lines = Object.entries(keys).map(([frame, value]) => `${frame} (${value.join(' ')})`)
  return [`${kind} {`, `name = "${name}"`, `member = "${member}"`, `curve = "${curve}"`, ...lines, '}'].join('\n')
}

export function motion(name: string, endFrame: number, ...lines: string[]) {
  return ['Motion {', `name = "${name}"`, `endframe = ${endFrame}`, ...lines, '}'].join('\n')
}

export function mkm(...motions: string[]) {
  return `Mikoto Motion Ver 2\n${motions.join('\n')}\nEof\n`
}

export function mqx(bones: string, others = '') {
  const plugin = `<Plugin.56A31D20.71F282AB>${bones}</Plugin.56A31D20.71F282AB>`
  return `<?xml version="1.0"?>\n<MetasequoiaDocument><IncludedBy>a.mqo</IncludedBy>\n${plugin}${others}</MetasequoiaDocument>`
}
