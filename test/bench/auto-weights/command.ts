import { spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Document, NodeIO } from '@gltf-transform/core'
import type { AutoInput } from '../../../shared/bind/auto/solve-auto.ts'
import { add, cross, normalize, pointAt, subtract, ZERO } from '../../../shared/math/vec3.ts'

const COMMAND = join(import.meta.dirname, '../../../out/node/sinew.js')
const REPORT_USAGE = 'data:text/javascript,process.on("exit",()=>console.log(JSON.stringify(process.resourceUsage())))'

function smoothNormals(positions: Float32Array, triangles: Uint32Array) {
  const normals = new Float32Array(positions.length)
  for (let at = 0; at < triangles.length; at += 3) {
    const corners = [...triangles.subarray(at, at + 3)]
    const [a, b, c] = corners.map((vertex) => pointAt(positions, vertex))
    const normal = cross(subtract(b, a), subtract(c, a))
    for (const vertex of corners) normals.set(add(pointAt(normals, vertex), normal), vertex * 3)
  }
  for (let at = 0; at < normals.length; at += 3) normals.set(normalize(pointAt(normals, at / 3)), at)
  return normals
}

/** The surface and the joints, with no skin. */
export function documentOf({ positions, triangles, bones }: AutoInput) {
  const document = new Document()
  const buffer = document.createBuffer()
  const accessor = (array, type) => document.createAccessor('', buffer).setType(type).setArray(array)
  const primitive = document
    .createPrimitive()
    .setAttribute('POSITION', accessor(positions, 'VEC3'))
    .setAttribute('NORMAL', accessor(smoothNormals(positions, triangles), 'VEC3'))
    .setIndices(accessor(triangles, 'SCALAR'))
  const scene = document
    .createScene()
    .addChild(document.createNode('body').setMesh(document.createMesh().addPrimitive(primitive)))
  const joints = bones.map(({ head, parent }, at) =>
    document.createNode(`joint ${at}`).setTranslation([...subtract(head, bones[parent]?.head ?? ZERO)]),
  )
  bones.forEach(({ parent }, at) => (joints[parent] ?? scene).addChild(joints[at]))
  return document
}

function timeOnce(from: string, to: string) {
  const start = performance.now()
  const options = ['--import', REPORT_USAGE, COMMAND, 'bind', from, '--method', 'auto', '-o', to]
  const { status, stdout, stderr } = spawnSync(process.execPath, options, { encoding: 'utf8' })
  const wall = (performance.now() - start) / 1e3
  if (status !== 0) throw new Error(stderr)
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stdout.trim().split('\n').at(-1)!)
  return { wall, cpu: (userCPUTime + systemCPUTime) / 1e6, megabytes: Math.round(maxRSS / 1024) }
}

/** Times `sinew bind --method auto` from a .glb to a .glb, in seconds, fastest run first. Undefined until it is built. */
export async function timeCommand(input: AutoInput, runs: number) {
  if (!existsSync(COMMAND)) return undefined
  const folder = mkdtempSync(join(tmpdir(), 'sinew-bench-'))
  try {
    const [from, to] = ['from.glb', 'to.glb'].map((name) => join(folder, name))
    await new NodeIO().write(from, documentOf(input))
    return Array.from({ length: runs }, () => timeOnce(from, to)).sort((a, b) => a.wall - b.wall)
  } finally {
    rmSync(folder, { recursive: true })
  }
}
