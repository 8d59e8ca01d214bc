import { spawnSync } from 'node:child_process'
import { readdir, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, it, vi } from 'vitest'
import { runEdit } from '../../electron/cli/edit.ts'
import { runCommandLine } from '../../electron/cli/program.ts'
import { loadRig, saveRig } from '../../electron/library/index.ts'
import { influencesOf, mostInfluences } from '../../shared/rig/weights.ts'
import { armRig, boneAlongX, firstMesh } from '../support/arm-rig.ts'
import { validateGltf } from '../support/gltf-validator.ts'
import { testFolder } from '../support/test-folder.ts'

vi.mock('../../electron/cli/edit.ts', () => ({ runEdit: vi.fn() }))

const inProject = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url))
const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 4))

/** A folder with "arm.sinew" in it. In a command, "@name" stands for a file in that folder. */
async function setUp(texts: Record<string, string> = {}, rig = armRig()) {
  const folder = await testFolder(texts)
  const at = (name: string) => join(folder, name)
  await saveRig(rig, at('arm.sinew'))
  async function sinew(command: string, ...more: string[]) {
    const args = command
      .split(' ')
      .filter(Boolean)
      .map((word) => (word.startsWith('@') ? at(word.slice(1)) : word))
    const result = { out: '', err: '' }
    const code = await runCommandLine([...args, ...more], {
      out: (text) => (result.out += text),
      err: (text) => (result.err += text),
    })
    return { code, ...result }
  }
  return { folder, at, sinew }
}

it('converts by the extension of the output, makes missing folders, and prints the proof', async () => {
  const { at, sinew } = await setUp()
  for (const name of ['new/deep/arm.GLB', 'arm.gltf']) {
    expect(await sinew(`convert @arm.sinew -o @${name}`)).toEqual({
      code: 0,
      out: expect.stringMatching(/ in \d+ poses/),
      err: '',
    })
    expect((await validateGltf(await readFile(at(name)))).errors).toEqual([])
  }
})

it('adds motions to a model and scales both', async () => {
  const { at, sinew } = await setUp()
  const [model, walk, wave] = ['pip.mqo', 'walk.mkm', 'wave.mkm'].map((name) => inProject(`examples/pip/${name}`))
  const { code } = await sinew('convert -o @pip.sinew --scale 0.5', model, '--motion', walk, '--motion', wave)
  expect(code).toBe(0)
  const [original, converted] = await Promise.all([loadRig(model), loadRig(at('pip.sinew'))])
  expect(converted.animations).toHaveLength(2)
  expect(converted.bones[0].length).toBeCloseTo(original.bones[0].length / 2)
})

it('prints warnings on standard error and still succeeds', async () => {
  const rig = armRig()
  const { sinew } = await setUp({}, { ...rig, slots: [{ ...rig.slots[0], shown: null }] })
  expect(await sinew('convert @arm.sinew -o @arm.glb --no-proof')).toEqual({
    code: 0,
    out: '',
    err: expect.stringMatching(/^warning: .*"sleeve"/),
  })
})

it('prints world matrices and vertices for each time', async () => {
  const { sinew } = await setUp()
  const { poses } = JSON.parse((await sinew('pose @arm.sinew --animation bend --time 0,1 --physics')).out)
  expect(poses).toMatchObject([{ time: 0 }, { time: 1, slots: [{ name: 'sleeve', attachment: 'sleeve' }] }])
  expect(poses[1].bones.lower).toEqual(near(0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1, 0, 10, 0, 0, 1))
  expect(poses[1].slots[0].vertices.slice(240, 243)).toEqual(near(9, 10, 0))
  expect(JSON.parse((await sinew('pose @arm.sinew')).out).poses).toEqual([poses[0]])
})

it('describes a rig in words or as JSON', async () => {
  const { sinew } = await setUp()
  const { out } = await sinew('info @arm.sinew')
  expect(out).toContain('Bones (2)\n  upper\n    lower\n')
  expect(out).toContain('sleeve: 84 vertices, 160 triangles. Capsules.')
  expect(JSON.parse((await sinew('info @arm.sinew --json')).out)).toMatchObject({
    bones: [
      { name: 'upper', parent: null },
      { name: 'lower', parent: 'upper' },
    ],
    meshes: [{ name: 'sleeve', vertices: 84, maxInfluences: 2, uncovered: 0 }],
    animations: [{ name: 'bend', duration: 1 }],
  })
})

it('keeps control characters in names away from the terminal', async () => {
  const { sinew } = await setUp({}, { ...armRig(), name: 'a\u001b[2Jb' })
  expect((await sinew('info @arm.sinew')).out).not.toContain('\u001b')
})

it('binds by zones, to the bones, in the pose and within the limit asked for', async () => {
  const { at, sinew } = await setUp()
  async function bind(flags: string) {
    expect((await sinew(`bind @arm.sinew -o @bound.sinew --method zones ${flags}`)).code).toBe(0)
    return firstMesh(await loadRig(at('bound.sinew')))
  }
  expect(mostInfluences((await bind('--max-influences 1')).binding.weights)).toBe(1)
  expect((await bind('--mesh sleeve --bones lower')).binding.bones.map(({ bone }) => bone)).toEqual(['lower'])
  const bent = await bind('--bones upper,lower --animation bend --time 1')
  expect([...bent.surface.positions.slice(240, 243)]).toEqual(near(9, 10, 0))
})

it('binds automatically, with or without weights to begin with, to the bones that deform', async () => {
  const arm = armRig()
  const bones = [...arm.bones, { ...boneAlongX('handle', null, [20, 0, 0]), deform: false }]
  for (const binding of [firstMesh(arm).binding, null]) {
    const { at, sinew } = await setUp({}, { ...arm, bones, attachments: [{ ...firstMesh(arm), binding }] })
    expect(await sinew('bind @arm.sinew -o @bound.sinew --method auto')).toEqual({ code: 0, out: '', err: '' })
    const bound = firstMesh(await loadRig(at('bound.sinew'))).binding
    expect(bound.recipe).toMatchObject({ base: { kind: 'auto' }, maxInfluences: 4 })
    expect(bound.bones.map(({ bone }) => bone)).toEqual(['upper', 'lower'])
    expect(influencesOf(bound.weights, 40).map(({ value }) => value)).toEqual(
      [0.5, 0.5].map((half) => expect.closeTo(half, 1)),
    )
    await sinew('bind @arm.sinew -o @bound.sinew --method auto --max-influences 1 --loose-parts rigid')
    const { weights, recipe } = firstMesh(await loadRig(at('bound.sinew'))).binding
    expect([mostInfluences(weights), recipe.base]).toMatchObject([1, { looseParts: 'rigid' }])
  }
})

it('transfers weights from another file', async () => {
  const { at, sinew } = await setUp()
  await saveRig(armRig({ base: { kind: 'rigid', bone: 'upper' } }), at('stiff.sinew'))
  const command = 'bind @stiff.sinew -o @bound.sinew --method transfer --from @arm.sinew --mesh sleeve'
  expect((await sinew(command)).code).toBe(0)
  expect(influencesOf(firstMesh(await loadRig(at('bound.sinew'))).binding.weights, 80)).toEqual([{ bone: 1, value: 1 }])
})

it('hands the flags of "edit" to the editor', async () => {
  const { sinew } = await setUp()
  await sinew('edit a.mqo --browser --no-open --port 0')
  expect(runEdit).toHaveBeenLastCalledWith({ input: 'a.mqo', browser: true, open: false, port: 0 })
})

it.each([
  ['', 'Usage: sinew'],
  ['polish', "unknown command 'polish'"],
  ['convert @arm.sinew', '--output'],
  ['convert @arm.sinew -o @a.fbx', 'cannot write .fbx files'],
  ['convert @arm.sinew -o @a.skel --spine 3.8', 'write .json'],
  ['convert @arm.sinew -o @a.json --spine 3.7', '4.3, 4.2'],
  ['convert @arm.sinew -o @a.json --influences 4', 'for glTF'],
  ['convert @arm.sinew -o @a.json --with enemy', 'a key and a file'],
  ['convert @arm.sinew -o @a.glb --pma', 'Atlas options'],
  ['convert @arm.sinew -o @a.sinew --tolerance 1', 'for an export'],
  ['convert @arm.sinew -o @a', 'has no extension'],
  ['convert @arm.sinew -o @a.glb --spine 4.2', 'Spine'],
  ['convert @arm.sinew -o @a.glb --scale 0', 'above 0'],
  ['convert @arm.sinew -o @a.glb --encoding morse', 'Try shift_jis'],
  ['convert @arm.sinew -o @a.glb --skin red', 'no skin named "red"'],
  ['bind @arm.sinew -o @a.glb', '--method'],
  ['bind @arm.sinew -o @a.glb --method transfer', 'needs --from'],
  ['bind @arm.sinew -o @a.glb --method auto --from @arm.sinew', 'belongs to --method transfer'],
  ['bind @arm.sinew -o @a.glb --method zones --loose-parts rigid', 'belongs to --method auto'],
  ['bind @arm.sinew -o @a.glb --method zones --time 1', 'needs --animation'],
  ['bind @arm.sinew -o @a.glb --method zones --bones upper,tail', 'no bone named "tail"'],
  ['bind @arm.sinew -o @a.glb --method zones --max-influences 1.5', 'whole number'],
  ['pose @arm.sinew --animation run', 'Choose from "bend"'],
  ['pose @arm.sinew --time 1,,2', 'Give seconds'],
  ['edit --port 70000', '65535'],
])('exits with 2 and writes nothing for the bad call "%s"', async (command, message) => {
  const { folder, sinew } = await setUp()
  expect(await sinew(command)).toEqual({ code: 2, out: '', err: expect.stringContaining(message) })
  expect(await readdir(folder)).toEqual(['arm.sinew'])
})

it.each([
  ['@gone.mqo', 'gone.mqo: There is no such file'],
  ['@empty.sinew', 'empty.sinew: It is empty'],
  ['@old.glb', 'old.glb: '],
  ['@arm.sinew --motion @gone.mkm', 'gone.mkm: There is no such file'],
])('exits with 1, says why in one line and keeps the old output when converting %s', async (input, message) => {
  const { at, sinew } = await setUp({ 'empty.sinew': '', 'old.glb': 'old' })
  const result = await sinew(`convert ${input} -o @old.glb`)
  expect(result).toEqual({ code: 1, out: '', err: expect.stringContaining(message) })
  expect(result.err).toMatch(/^error: .*\n$/)
  expect(await readFile(at('old.glb'), 'utf8')).toBe('old')
})

it('prints help and its version on standard output', async () => {
  const { sinew } = await setUp()
  expect(await sinew('bind --help')).toEqual({ code: 0, out: expect.stringContaining('--max-influences'), err: '' })
  expect(await sinew('--version')).toEqual({ code: 0, out: expect.stringMatching(/^\d+\.\d+\.\d+/), err: '' })
})

it('reports through the exit code and the two streams when run as a process', async () => {
  const { at } = await setUp()
  const run = (...args: string[]) =>
    spawnSync(process.execPath, ['--import', 'tsx', inProject('electron/cli/main.ts'), ...args], { encoding: 'utf8' })
  expect(run('info', at('arm.sinew'))).toMatchObject({ status: 0, stdout: expect.stringContaining('a 3D rig') })
  expect(run('info', at('gone.sinew'))).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('gone'),
  })
})
