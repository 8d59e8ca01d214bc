import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const [COLUMNS, ROWS] = [1000, 500]
const RUNS = 3
const SCRIPT = fileURLToPath(import.meta.url)

interface Figures {
  milliseconds: number
  megabytes: number
  triangles: number
}

/** One bumpy torus of quads with UVs, in both formats. Neither file has normals, so both readers compute them. */
function writeModels(folder: string) {
  const [points, uvs, mqoFaces, objFaces]: string[][] = [[], [], [], []]
  for (let row = 0; row <= ROWS; row++) {
    for (let column = 0; column <= COLUMNS; column++) {
      uvs.push(`${(column / COLUMNS).toFixed(5)} ${(row / ROWS).toFixed(5)}`)
      if (row === ROWS || column === COLUMNS) continue
      const [around, across] = [(2 * Math.PI * column) / COLUMNS, (2 * Math.PI * row) / ROWS]
      const tube = 40 + 2 * Math.sin(around * 30) * Math.sin(across * 12)
      const reach = 100 + tube * Math.cos(across)
      const point = [reach * Math.cos(around), tube * Math.sin(across), reach * Math.sin(around)]
      points.push(point.map((value) => value.toFixed(4)).join(' '))
    }
  }
  for (let row = 0; row < ROWS; row++) {
    for (let column = 0; column < COLUMNS; column++) {
      const corners = [0, 1, 2, 3].map((corner) => {
        const [x, y] = [column + Number(corner === 1 || corner === 2), row + Number(corner > 1)]
        return { vertex: (y % ROWS) * COLUMNS + (x % COLUMNS), uv: y * (COLUMNS + 1) + x }
      })
      const [vertices, pairs] = [corners.map(({ vertex }) => vertex), corners.map(({ uv }) => uvs[uv])]
      mqoFaces.push(`\t\t4 V(${vertices.join(' ')}) M(0) UV(${pairs.join(' ')})`)
      objFaces.push(`f ${corners.reduce((text, { vertex, uv }) => `${vertex + 1}/${uv + 1} ${text}`, '').trim()}`)
    }
  }
  const mqo = [
    ['Metasequoia Document', 'Format Text Ver 1.1', 'Material 1 {', '\t"clay" col(1 1 1 1)', '}', 'Object "torus" {'],
    [`\tvertex ${points.length} {`, points.map((point) => `\t\t${point}`), '\t}'],
    [`\tface ${mqoFaces.length} {`, mqoFaces, '\t}', '}', 'Eof'],
  ]
  const obj = [points.map((point) => `v ${point}`), uvs.map((uv) => `vt ${uv}`), objFaces]
  writeFileSync(join(folder, 'torus.mqo'), mqo.flat(2).join('\r\n'))
  writeFileSync(join(folder, 'torus.obj'), obj.flat().join('\n'))
}

/** From a path to triangles with normals. The reader is imported before the clock starts. */
async function readerFor(path: string): Promise<() => Promise<number>> {
  if (path.endsWith('.obj')) {
    const { OBJLoader } = await import('three/addons/loaders/OBJLoader.js')
    return async () => {
      const [mesh] = new OBJLoader().parse(readFileSync(path, 'utf8')).children as import('three').Mesh[]
      return mesh.geometry.attributes.position.count / 3
    }
  }
  const { readMqo } = await import('../../shared/formats/mqo/read-mqo.ts')
  const { NO_FILES } = await import('../../shared/formats/files.ts')
  const { meshesOf } = await import('../../shared/rig/queries.ts')
  return async () => {
    const { rig } = await readMqo({ name: 'torus.mqo', bytes: readFileSync(path), neighbours: NO_FILES })
    return meshesOf(rig)[0].surface.triangles.length / 3
  }
}

async function measureHere(path: string): Promise<Figures> {
  const read = await readerFor(path)
  const start = performance.now()
  const triangles = await read()
  return { milliseconds: performance.now() - start, megabytes: process.resourceUsage().maxRSS / 1024, triangles }
}

/** A process of its own keeps one step's peak memory from counting against the next. */
function inOwnProcess(step: 'write' | 'measure', path: string) {
  return execFileSync(process.execPath, ['--import', 'tsx', SCRIPT, step, path], { encoding: 'utf8' })
}

export async function run(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'sinew-bench-'))
  try {
    inOwnProcess('write', folder)
    const readers = [
      { title: 'Sinew, .mqo', path: join(folder, 'torus.mqo'), runs: [] as Figures[] },
      { title: "three.js's OBJLoader, .obj", path: join(folder, 'torus.obj'), runs: [] as Figures[] },
    ]
    for (let round = 0; round < RUNS; round++) {
      for (const { path, runs } of readers) runs.push(JSON.parse(inOwnProcess('measure', path)))
    }
    console.log(`  500,000 quads with UVs, median of ${RUNS}; the target is to be the faster, in under 500 MB`)
    for (const { title, path, runs } of readers) {
      if (runs.some(({ triangles }) => triangles !== COLUMNS * ROWS * 2)) throw new Error(`${title} lost triangles.`)
      const time = runs.map(({ milliseconds }) => milliseconds).sort((a, b) => a - b)[RUNS >> 1]
      const peak = Math.max(...runs.map(({ megabytes }) => megabytes))
      const size = statSync(path).size / 2 ** 20
      console.log(`  ${title} of ${size.toFixed(0)} MB: ${time.toFixed(0)} ms, peak ${peak.toFixed(0)} MB`)
    }
  } finally {
    rmSync(folder, { recursive: true })
  }
}

if (process.argv[1] === SCRIPT) {
  const [step, path] = process.argv.slice(2)
  if (step === 'write') writeModels(path)
  else console.log(JSON.stringify(await measureHere(path)))
}
