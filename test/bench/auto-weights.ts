import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { solveAutoWeights, type AutoInput } from '../../shared/bind/auto/solve-auto.ts'
import { add } from '../../shared/math/vec3.ts'
import { runBlender } from './auto-weights/blender.ts'
import { timeCommand } from './auto-weights/command.ts'
import { CORPUS, loadModel, type Model } from './auto-weights/model.ts'
import { l1Of, listsOf, mean, score } from './auto-weights/score.ts'
import { subdivided, VARIANTS } from './auto-weights/variants.ts'

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1]
const fixed = (value: number | undefined) => (value?.toFixed(3) ?? '-').padStart(9)
const vertexCount = ({ positions }: AutoInput) => positions.length / 3
/** New arrays, of which the solver remembers nothing. */
const fresh = (input: AutoInput) => ({ ...input, positions: input.positions.slice() })

/** In seconds. CPU time counts every thread, the compiler's and the collector's too. */
function timed(input: AutoInput) {
  const [before, start] = [process.cpuUsage(), performance.now()]
  const { weights } = solveAutoWeights(input)
  const { user, system } = process.cpuUsage(before)
  return { weights, wall: (performance.now() - start) / 1e3, cpu: (user + system) / 1e6 }
}

async function reportSpeed(input: AutoInput) {
  const dense = subdivided(subdivided(input))
  const first = timed(dense)
  const seconds = ({ wall, cpu }) => `${cpu.toFixed(2)} s of CPU, ${wall.toFixed(2)} s on the clock`
  console.log(`  human-male subdivided twice, ${vertexCount(dense)} vertices, first solve: ${seconds(first)}`)
  const [small, large] = [median([0, 1, 2, 3, 4].map(() => timed(fresh(input)).cpu)), timed(fresh(dense)).cpu]
  const growth = (large / small) ** (1 / Math.log10(vertexCount(dense) / vertexCount(input)))
  console.log(`  Ten times the vertices take ${growth.toFixed(1)} times as long; the target is 20`)
  const commands = await timeCommand(dense, 5)
  if (!commands) return console.log('  The whole command: run npm run build first')
  const range = `${commands[0].wall.toFixed(2)} to ${commands[4].wall.toFixed(2)} s`
  console.log(`  The whole command, median of 5: ${seconds(commands[2])} (${range}), ${commands[2].megabytes} MB`)
  const blender = runBlender([dense, dense, dense])?.sort((a, b) => a.wall - b.wall)[1]
  console.log(`  Blender's operator alone, median of 3: ${blender ? seconds(blender) : 'not installed'}`)
  if (blender)
    console.log(`  The command is ${(blender.wall / commands[2].wall).toFixed(1)} times as fast; the target is 4`)
}

function reportDrag({ name, input }: Model) {
  const moved = (step: number) =>
    input.bones.map((bone, at) => (at === 5 ? { ...bone, head: add(bone.head, [step / 1e3, 0, 0]) } : bone))
  const times = Array.from({ length: 9 }, (_, step) => timed({ ...input, bones: moved(step) }))
  const [cpu, wall] = (['cpu', 'wall'] as const).map((clock) =>
    Math.round(1e3 * median(times.map((time) => time[clock]))),
  )
  console.log(
    `  ${name}, ${vertexCount(input)} vertices, after a joint moves: ${cpu} ms of CPU, ${wall} ms on the clock`,
  )
}

function reportQuality(models: Model[]) {
  const lines = readFileSync(join(CORPUS, 'blender-bone-heat.tsv'), 'utf8').trim().split('\n')
  const table = new Map(
    lines.map((line) => line.split('\t')).map((cells) => [cells[0], { l1: Number(cells[3]), group: cells[8] }]),
  )
  const blender = runBlender(models.map(({ input }) => input))
  console.log('  "Table" is Blender\'s l1 in the corpus; "Blender" is its l1 here, given our tails.')
  const titles = ['l1', 'unbound', 'error', 'tearing', 'CPU s', 'Table', 'Blender', 'CPU s']
  console.log(' '.repeat(26) + titles.map((title) => title.padStart(9)).join(''))
  const rows = models.map(({ name, input, reference }, at) => {
    const { weights, cpu } = timed(fresh(input))
    const ours = score(input, listsOf(weights), reference)
    const { l1: listed, group } = table.get(name)!
    const theirs = blender && l1Of(blender[at].weights, reference)
    console.log(
      `  ${name.padEnd(24)}${[...Object.values(ours), cpu, listed, theirs, blender?.[at].cpu].map(fixed).join('')}`,
    )
    return { ...ours, listed, theirs: theirs ?? NaN, group }
  })
  for (const group of ['retouched', 'heat']) {
    const [ours, listed, theirs] = ['l1', 'listed', 'theirs'].map((key) =>
      mean(rows.filter((row) => row.group === group).map((row) => row[key])).toFixed(3),
    )
    console.log(`  Mean l1, ${group}: ${ours}; Blender ${listed} in the table${blender ? `, ${theirs} here` : ''}`)
  }
  const tearings = rows.map(({ tearing }) => tearing)
  console.log(`  Tearing: median ${median(tearings).toFixed(2)}, worst ${Math.max(...tearings).toFixed(2)}`)
}

function reportRobustness(models: Model[]) {
  const cleans = models.map(({ input }) => listsOf(solveAutoWeights(input).weights))
  for (const [title, damage] of Object.entries(VARIANTS)) {
    let unbound = 0
    const misses = models.map((model, at) => {
      const { input, placeOf = (vertex) => vertex } = damage(model.input)
      const found = listsOf(solveAutoWeights(input).weights)
      unbound += found.filter((list) => list.length === 0).length
      return l1Of(
        cleans[at].map((list, vertex) => found[placeOf(vertex)] ?? list),
        cleans[at],
      )
    })
    const worst = Math.max(...misses)
    console.log(
      `  With ${title}: worst l1 from the clean result ${worst.toFixed(4)} (${models[misses.indexOf(worst)].name}), ${unbound} unbound`,
    )
  }
}

export async function run() {
  const folder = join(CORPUS, 'gltf')
  if (!existsSync(folder)) return console.log('  Needs the models in ../shared/corpus, which is absent.')
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.glb'))
  const models: Model[] = []
  for (const path of paths.sort((a, b) => basename(a).localeCompare(basename(b))))
    models.push(await loadModel(join(folder, path)))
  const named = (name: string) => models.find((model) => model.name === name)!
  await reportSpeed(named('human-male.glb').input)
  for (const name of ['human-male.glb', 'human-sintel.glb']) reportDrag(named(name))
  const raptor = named('Velociraptor.glb')
  reportDrag({ ...raptor, name: 'Velociraptor subdivided twice', input: subdivided(subdivided(raptor.input)) })
  reportRobustness(models)
  reportQuality(models)
}
