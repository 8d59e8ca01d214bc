import type { PolygonMesh } from '../../geometry/polygon-mesh.ts'

/** An .mqo file as it is stored, except that faces are turned to run counter-clockwise. */
export interface MqoDocument {
  readonly materials: readonly MqoMaterial[]
  readonly objects: readonly MqoObject[]
  /** The path of the .mqx side file. */
  readonly includedXml: string | undefined
  readonly guessedEncoding: string | undefined
}

/** Keys are in lower case. */
export interface MqoMaterial {
  readonly name: string
  readonly numbers: ReadonlyMap<string, readonly number[]>
  readonly paths: ReadonlyMap<string, string>
  readonly shader: MqoShader | undefined
}

/** From the MaterialEx2 block. The name and the keys are in lower case. */
export interface MqoShader {
  readonly name: string
  readonly parameters: ReadonlyMap<string, number>
  readonly hasMaps: boolean
}

export interface MqoObject {
  readonly name: string
  /** The first number of each attribute line, such as "mirror_axis". */
  readonly settings: ReadonlyMap<string, number>
  /** In world space, before mirroring and subdividing. */
  readonly cage: PolygonMesh
  /** What an .mqx file calls each vertex; null without such a table. */
  readonly vertexIds: readonly number[] | null
  readonly hasCreases: boolean
}
