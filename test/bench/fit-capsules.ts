import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { resolve } from '../../shared/bind/create-binding.ts'
import { fitCapsules } from '../../shared/edit/bones/add-bone.ts'
import { NO_FILES } from '../../shared/formats/files.ts'
import { readRig } from '../../shared/formats/index.ts'
import { DEFAULT_RECIPE } from '../../shared/rig/binding.ts'
import { byId, isBoundMesh } from '../../shared/rig/queries.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import { influencesOf } from '../../shared/rig/weights.ts'

const FOLDER = fileURLToPath(new URL('../../../shared/corpus/gltf', import.meta.url))

/** Percentages, against the file's own weights: weight on other bones, vertices in no capsule, and strays. */
function judge(rig: Rig) {
  let [total, wrong, uncovered, strays] = [0, 0, 0, 0]
  for (const mesh of rig.attachments.filter(isBoundMesh)) {
    if (mesh.binding.recipe.base.kind !== 'imported') continue
    const bones = mesh.binding.bones.filter(({ bone }) => byId(rig.bones, bone).deform)
    const { weights, coverage } = resolve(
      rig.bones,
      { ...mesh, binding: { ...mesh.binding, bones } },
      DEFAULT_RECIPE,
    ).binding
    uncovered += coverage.uncovered.length
    for (let vertex = 0; vertex < mesh.surface.positions.length / 3; vertex++, total++) {
      const own = new Map(
        influencesOf(mesh.binding.weights, vertex).map(({ bone, value }) => [mesh.binding.bones[bone].bone, value]),
      )
      const made = influencesOf(weights, vertex).map(({ bone, value }) => ({
        ...byId(rig.bones, bones[bone].bone),
        value,
      }))
      wrong += 1 - made.reduce((sum, { id, value }) => sum + Math.min(value, own.get(id) ?? 0), 0)
      // A stray follows a bone that is neither one of its own nor next to one.
      const isNear = (id: string, parent: string | null) =>
        [...own.keys()].some((other) => other === id || other === parent || byId(rig.bones, other).parent === id)
      if (made.some(({ id, parent, value }) => value > 0.05 && !isNear(id, parent))) strays++
    }
  }
  return [wrong, uncovered, strays].map((amount) => (100 * amount) / total)
}

export async function run() {
  if (!existsSync(FOLDER)) return console.log('  needs the models in ../shared/corpus, which is absent')
  const paths = readdirSync(FOLDER, { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.glb'))
  const show = (row: number[]) =>
    ['misplaced weight', 'uncovered', 'strays']
      .map((title, at) => `${title} ${row[at].toFixed(1)} → ${row[at + 3].toFixed(1)}%`)
      .join(', ')
  const rows: number[][] = []
  for (const path of paths.sort()) {
    const { rig } = await readRig({
      name: basename(path),
      bytes: readFileSync(join(FOLDER, path)),
      neighbours: NO_FILES,
    })
    const start = performance.now()
    const fitted = fitCapsules(
      rig,
      rig.bones.filter(({ deform }) => deform).map(({ id }) => id),
    )
    const time = performance.now() - start
    rows.push([...judge(rig), ...judge(fitted)])
    console.log(`  ${basename(path)}: ${show(rows[rows.length - 1])}, ${time.toFixed(0)} ms`)
  }
  console.log(`  Mean: ${show(rows[0].map((_, at) => rows.reduce((sum, row) => sum + row[at], 0) / rows.length))}`)
}
