import { range } from '../../../base/arrays.ts'
import type { Reading } from './reading.ts'

export interface NodeTree {
  /** Per node; −1 for a root. */
  readonly parents: Int32Array
  /** The nodes to read, parents first. */
  readonly order: readonly number[]
  /** The nodes of the scene. `order` also has joints that lie outside it, and their ancestors. */
  readonly inScene: ReadonlySet<number>
}

export function nodeName({ json }: Reading, index: number): string {
  const { name, mesh } = json.nodes[index]
  return name || (mesh === undefined ? `node ${index}` : json.meshes.at(mesh)?.name || `mesh ${mesh}`)
}

/** The default scene, else the first, else every node. */
export function readNodeTree(reading: Reading): NodeTree {
  const { nodes, scenes, scene = 0 } = reading.json
  const parents = new Int32Array(nodes.length).fill(-1)
  nodes.forEach(({ children }, parent) => {
    for (const child of new Set(children)) {
      reading.get('nodes', child, `nodes[${parent}].children`)
      if (parents[child] >= 0) reading.fail(`nodes[${child}]`, 'The node has two parents.')
      parents[child] = parent
    }
  })
  const order: number[] = []
  const waiting = range(nodes.length)
    .filter((node) => parents[node] < 0)
    .reverse()
  for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
    order.push(node)
    for (const child of [...new Set(nodes[node].children)].reverse()) waiting.push(child)
  }
  if (order.length < nodes.length) {
    const reached = new Set(order)
    let node = nodes.findIndex((_, index) => !reached.has(index))
    for (; !reached.has(node); node = parents[node]) reached.add(node)
    reading.fail(`nodes[${node}]`, 'The node is its own ancestor, so the nodes form a cycle.')
  }

  const listed = scenes.length === 0 ? [] : reading.get('scenes', scene, 'scene').nodes
  for (const node of listed) reading.get('nodes', node, `scenes[${scene}].nodes`)
  const inScene = new Set(listed.length > 0 ? listed : order)
  for (const node of order) if (inScene.has(parents[node])) inScene.add(node)

  const needed = new Set(inScene)
  const skins = new Set<number>()
  for (const node of inScene) {
    const { skin } = nodes[node]
    if (skin === undefined || skins.has(skin)) continue
    skins.add(skin)
    for (const joint of reading.get('skins', skin, `nodes[${node}].skin`).joints) {
      reading.get('nodes', joint, `skins[${skin}].joints`)
      needed.add(joint)
    }
  }
  for (const node of order.toReversed()) if (needed.has(node) && parents[node] >= 0) needed.add(parents[node])
  for (const node of order) {
    if (!needed.has(node)) reading.warn('Only the default scene was read, which leaves out %.', nodeName(reading, node))
  }
  return { parents, order: order.filter((node) => needed.has(node)), inScene }
}
