import { rigSchema } from '../../../shared/rig/schema.ts'

/** The parts of a valibot schema that are walked here. */
interface Schema {
  type: string
  entries?: Record<string, Schema>
  item?: Schema
  wrapped?: Schema
  options?: unknown[]
  key?: string
  literal?: string
}

type Data = Record<string, unknown>

const LEAVES = ['string', 'number', 'boolean', 'custom', 'literal', 'strict_tuple']

/** Every field, kind and choice of the schema that none of the rigs has a value for. A shared part counts once. */
export function featuresMissingFrom(rigs: readonly unknown[], root: unknown = rigSchema): string[] {
  const found = new Map<Schema, { path: string; used: Set<unknown> }>()

  function walk(schema: Schema, values: readonly unknown[], path: string): void {
    const present = values.filter((value) => value !== undefined && value !== null)
    const note = (used: readonly unknown[]) => {
      const known = found.get(schema) ?? { path, used: new Set() }
      for (const each of used) known.used.add(each)
      found.set(schema, known)
    }
    if (schema.wrapped) walk(schema.wrapped, present, path)
    else if (schema.item) walk(schema.item, present.flat(), `${path}[]`)
    else if (schema.type === 'picklist') note(present)
    else if (schema.type === 'variant') {
      for (const option of schema.options as Schema[]) {
        const { literal } = option.entries![schema.key!]
        const own = (present as Data[]).filter((value) => value[schema.key!] === literal)
        walk(option, own, `${path}(${literal})`)
      }
    } else if (schema.entries) {
      note((present as Data[]).flatMap((value) => Object.keys(value).filter((key) => isFilled(value[key]))))
      for (const [key, part] of Object.entries(schema.entries)) {
        const parts = (present as Data[]).map((value) => value[key])
        walk(part, parts, `${path}.${key}`)
      }
    } else if (!LEAVES.includes(schema.type)) throw new Error(`${path} is a ${schema.type}, which is not walked yet.`)
  }

  walk(root as Schema, rigs, 'rig')
  return [...found].flatMap(([{ entries, options }, { path, used }]) =>
    entries
      ? Object.keys(entries).flatMap((key) => (used.has(key) ? [] : `${path}.${key}`))
      : options!.flatMap((option) => (used.has(option) ? [] : `${path} = ${option}`)),
  )
}

function isFilled(value: unknown): boolean {
  return value !== undefined && value !== null && (value as ArrayLike<unknown>).length !== 0
}
