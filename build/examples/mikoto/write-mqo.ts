import type { Rgba } from '../../../shared/math/color.ts'
import { SUBDIVISION_LEVELS, type Cage, type Face } from '../modelling/cage.ts'
import { block, fileText, numbers } from './text.ts'

export interface MqoMaterial {
  readonly name: string
  readonly color: Rgba
  readonly texture?: string
}

export interface MqoObject {
  readonly name: string
  readonly cage: Cage
  readonly subdivided?: boolean
  readonly hidden?: boolean
  /** The outline level. An object belongs to the last one before it with a lower level. */
  readonly depth?: number
}

export function writeMqo(materials: readonly MqoMaterial[], objects: readonly MqoObject[]): string {
  const materialNames = materials.map(({ name }) => name)
  return fileText([
    'Metasequoia Document',
    'Format Text Ver 1.1',
    'CodePage utf8',
    '',
    ...block(`Material ${materials.length}`, materials.map(materialLine)),
    ...objects.flatMap((object) => objectLines(object, materialNames)),
  ])
}

function materialLine({ name, color, texture }: MqoMaterial): string {
  const line = `"${name}" shader(3) col(${numbers(color, 3)}) dif(1) amb(0.6) emi(0) spc(0) power(5)`
  return texture ? `${line} tex("${texture}")` : line
}

function objectLines({ name, cage, subdivided, hidden, depth = 0 }: MqoObject, materialNames: string[]): string[] {
  const vertexLines = cage.points.map((point) => numbers(point, 3))
  const faceLines = cage.faces.map((face) => faceLine(face, materialNames))
  return block(`Object "${name}"`, [
    `depth ${depth}`,
    ...(subdivided ? ['patch 3', `segment ${SUBDIVISION_LEVELS}`] : []),
    `visible ${hidden ? 0 : 15}`,
    'locking 0',
    'shading 1',
    `facet ${subdivided ? 180 : 59.5}`,
    ...block(`vertex ${vertexLines.length}`, vertexLines),
    ...block(`face ${faceLines.length}`, faceLines),
  ])
}

/** Front faces run clockwise in the file. */
function faceLine({ corners, material, uvs }: Face, materialNames: string[]): string {
  const line = `${corners.length} V(${corners.toReversed().join(' ')}) M(${materialNames.indexOf(material)})`
  return uvs ? `${line} UV(${numbers(uvs.toReversed().flat(), 4)})` : line
}
