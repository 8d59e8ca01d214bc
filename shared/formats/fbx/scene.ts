import type { FileError } from '../../base/errors.ts'
import type { Vec3 } from '../../math/vec3.ts'
import { childOf, childrenOf, numberIn, SAVE_AGAIN, textIn } from './records.ts'
import type { FbxDocument, FbxRecord, FbxValue } from './records.ts'

/** Ticks a second. Since FBX 2019.5 a file may ask for the second figure. */
const [OLD_TICKS, NEW_TICKS] = [46_186_158_000, 141_120_000]
const OLD_TICKS_MARK = 127

/** The "P" lines of a record, over those of its template. */
export class Properties {
  private readonly values = new Map<string, readonly FbxValue[]>()

  constructor(
    record: FbxRecord | undefined,
    private readonly template?: Properties,
  ) {
    // After the name come two names of its type and its flags.
    for (const { values } of childOf(record, 'Properties70')?.children ?? []) {
      if (typeof values[0] === 'string') this.values.set(values[0], values.slice(4))
    }
  }

  number(name: string): number | undefined {
    return finite(this.valuesOf(name)[0])
  }

  /** Without the template. */
  hasOwn(name: string): boolean {
    return this.values.has(name)
  }

  text(name: string): string {
    const [value] = this.valuesOf(name)
    return typeof value === 'string' ? value : ''
  }

  vector(name: string, usual: Vec3): Vec3 {
    const [x, y, z] = this.valuesOf(name)
    return [finite(x) ?? usual[0], finite(y) ?? usual[1], finite(z) ?? usual[2]]
  }

  private valuesOf(name: string): readonly FbxValue[] {
    return this.values.get(name) ?? this.template?.valuesOf(name) ?? []
  }
}

function finite(value: FbxValue | undefined): number | undefined {
  const number = typeof value === 'bigint' ? Number(value) : value
  return typeof number === 'number' && Number.isFinite(number) ? number : undefined
}

export interface Link {
  readonly object: FbxObject
  /** The owner's property that the link leads to; empty for the owner itself. */
  readonly property: string
}

export interface FbxObject {
  readonly record: FbxRecord
  /** Such as "Model", and then "LimbNode". */
  readonly kind: string
  readonly subkind: string
  readonly name: string
  readonly properties: Properties
  /** What is connected to it, and what it is connected to, in the file's order. */
  readonly members: Link[]
  readonly owners: Link[]
}

export function membersOf(owner: FbxObject, kind: string, subkind?: string): FbxObject[] {
  return owner.members.flatMap(({ object }) =>
    object.kind === kind && (subkind === undefined || object.subkind === subkind) ? [object] : [],
  )
}

/** A file's objects, joined by its connections. */
export class Scene {
  readonly settings: Properties
  readonly ticksPerSecond: number
  readonly isFromBlender: boolean
  readonly warnings = new Set<string>()
  private readonly objects = new Map<FbxValue, FbxObject>()

  constructor(readonly document: FbxDocument) {
    const { root } = document
    const header = childOf(root, 'FBXHeaderExtension')
    const timeCode = numberIn(childOf(header, 'OtherFlags'), 'TCDefinition') ?? OLD_TICKS_MARK
    this.ticksPerSecond = timeCode === OLD_TICKS_MARK ? OLD_TICKS : NEW_TICKS
    this.isFromBlender = textIn(header, 'Creator').startsWith('Blender')
    this.settings = new Properties(childOf(root, 'GlobalSettings'))

    const templates = new Map(
      childrenOf(childOf(root, 'Definitions'), 'ObjectType').map((type) => [
        type.values[0],
        new Properties(childOf(type, 'PropertyTemplate')),
      ]),
    )
    for (const record of childOf(root, 'Objects')?.children ?? []) {
      const [id, fullName, subkind] = record.values
      // Id 0 stands for the scene itself.
      if (id === 0 || typeof fullName !== 'string' || this.objects.has(id)) continue
      this.objects.set(id, {
        record,
        kind: record.name,
        subkind: typeof subkind === 'string' ? subkind : '',
        name: fullName.replace(/^\w*::/, ''),
        properties: new Properties(record, templates.get(record.name)),
        members: [],
        owners: [],
      })
    }
    for (const { values } of childOf(root, 'Connections')?.children ?? []) {
      const [type, from, to, name] = values
      const [member, owner] = [this.objects.get(from), this.objects.get(to)]
      if (!member || !owner || (type !== 'OO' && type !== 'OP')) continue
      const property = typeof name === 'string' ? name : ''
      owner.members.push({ object: member, property })
      member.owners.push({ object: owner, property })
    }
  }

  all(kind: string): FbxObject[] {
    return [...this.objects.values()].filter((object) => object.kind === kind)
  }

  /** `problem` says what to do, too. */
  error({ record }: FbxObject, problem: string): FileError {
    return this.document.error(problem, record.at)
  }

  damaged(object: FbxObject, problem: string): FileError {
    return this.error(object, `${problem} ${SAVE_AGAIN}`)
  }
}
