import { times, type Dice } from '../support/spine-random.ts'
import { below, EDGES, GROWTH, ODD_NAMES } from './chance.ts'

/** Every value below `parent`. A long list of numbers is entered only at its start, or it would get all the attention. */
function* placesIn(parent): Generator<{ parent; key: string }> {
  const keys = Object.keys(parent)
  for (const key of typeof parent[0] === 'number' ? keys.slice(0, 8) : keys) {
    yield { parent, key }
    if (parent[key] instanceof Object) yield* placesIn(parent[key])
  }
}

const sizeOf = (value) => 20 + JSON.stringify(value ?? 0, (_, item) => (typeof item === 'bigint' ? 0 : item)).length

/** A copy of JSON, FBX records or PSD layers with one change. Most keep the value's type, so that they get past the syntax. */
export function mutateTree<Tree>(original: Tree, dice: Dice): Tree {
  const tree = structuredClone(original)
  const places = [...placesIn(tree)]
  if (places.length === 0) return tree
  const { parent, key } = dice.pick(places)
  const old = parent[key]
  const anyOf = (list: typeof places) => {
    const other = dice.pick(list)
    return structuredClone(other.parent[other.key])
  }
  const alike = () => anyOf(places.filter((other) => other.parent[other.key]?.constructor === old?.constructor))
  const namesake = () => anyOf(places.filter((other) => other.key === key))
  const put = (name: string, value: unknown) =>
    Object.defineProperty(parent, name, { value, enumerable: true, writable: true, configurable: true })

  if (ArrayBuffer.isView(parent)) {
    parent[key] = typeof old === 'bigint' ? 2n ** BigInt(below(dice, 64)) : dice.pick([...EDGES, NaN])
  } else if (old instanceof Object && dice.chance(GROWTH.share * 2) && sizeOf(tree) < GROWTH.bytes / 2) {
    const isNamed = typeof old.name === 'string' && dice.chance(0.8)
    const copies = times(Math.ceil(GROWTH.bytes / sizeOf(old)), (copy) =>
      isNamed ? { ...old, name: `n${copy}` } : old,
    )
    if (Array.isArray(parent)) parent.splice(Number(key) + 1, 0, ...copies)
    else copies.forEach((copy, at) => put(`${key}${at}`, copy))
  } else if (dice.chance(0.3)) {
    dice.pick([
      () => (Array.isArray(parent) ? parent.splice(Number(key), 1) : Reflect.deleteProperty(parent, key)),
      () => (Array.isArray(parent) ? parent.push(old) : put(dice.pick(ODD_NAMES), old)),
      () => (Array.isArray(parent) ? parent.reverse() : put(dice.pick(places).key, old)),
      () => put(key, dice.pick([null, true, [], {}, '', 0, [old]])),
    ])()
  } else {
    const byType = {
      number: [() => dice.pick(EDGES), () => dice.pick(EDGES), () => old + dice.pick([-1, 1]), () => -old],
      bigint: [() => 2n ** BigInt(below(dice, 63)), () => -old],
      string: [() => dice.pick(ODD_NAMES)],
      boolean: [() => !old],
      object: [() => old?.slice?.(0, below(dice, old.length)) ?? {}],
    }
    put(key, dice.pick([alike, namesake, ...(byType[typeof old] ?? [])])())
  }
  return tree
}
