import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtemp, readdir, realpath, rm } from 'node:fs/promises'
import { availableParallelism, tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { expect } from '@playwright/test'
import { NOTICES_NAME } from '../../../build/folders.js'
import { toolScript } from '../../../build/run.js'
import { saveRig } from '../../../electron/library/index.ts'
import manifest from '../../../package.json' with { type: 'json' }
import { boneAlongX, rigOf, tubeMesh } from '../../support/arm-rig.ts'
import { writeFiles } from '../../support/write-files.ts'
import { copyExample, test } from '../support/base.ts'
import { Project } from '../support/installed.ts'

// From `npm pack`, or with SINEW_INSTALL=git from a git URL, which takes a minute or two and needs the registry.
const isFromGit = process.env.SINEW_INSTALL === 'git'

let project: Project

test.beforeAll(async () => {
  test.setTimeout(20 * 60_000)
  project = new Project(await realpath(await mkdtemp(join(tmpdir(), 'sinew é '))))
  await (isFromGit ? project.installFromGit() : project.installFromPack())
  await copyExample('pip', project.folder)
})

test.afterAll(() => rm(project.folder, { recursive: true, force: true }))

test('it brings its licences, and no other package', async () => {
  const names = (path: string) => readdir(join(project.folder, 'node_modules', path))
  expect((await names('.')).filter((name) => !name.startsWith('.'))).toEqual(['sinew'])
  expect((await names('sinew')).sort()).toEqual(['LICENSE', 'README.md', 'out', 'package.json'])
  expect(await names('sinew/out')).toContain(NOTICES_NAME)
})

test('the library and the player have types, and the library runs', async () => {
  await writeFiles(project.folder, {
    'use.ts': `
      import { createPoser, loadRig } from 'sinew'
      const rig = await loadRig('pip/pip.mqo')
      // @ts-expect-error A rig has a type of its own, and is not "any".
      rig.nonsense
      console.log(createPoser(rig).skin().length > 0)`,
  })
  const options = '--strict --module nodenext --lib es2023,dom --skipDefaultLibCheck'
  await project.run(`node "${toolScript('typescript', 'tsc')}" ${options} use.ts`)
  expect((await project.run('node use.js')).stdout).toBe('true\n')
})

test('"sinew bind" has its second thread', async () => {
  test.skip(availableParallelism() < 2, 'With one core, no thread is started.')
  const bones = [boneAlongX('upper', null, [0, 0, 0]), boneAlongX('lower', 'upper', [10, 0, 0])]
  await saveRig(rigOf(bones, tubeMesh('sleeve', { rings: 1001, sides: 20 })), join(project.folder, 'arm.sinew'))
  // The command would do without a thread that failed, so the thread is watched.
  await writeFiles(project.folder, {
    'watch.cjs': "process.on('worker', (worker) => worker.once('message', () => console.log('The thread answered.')))",
  })
  const { stdout } = await project.run('sinew bind arm.sinew -o bound.glb --method auto', {
    NODE_OPTIONS: '--require ./watch.cjs',
  })
  expect(stdout).toContain('The thread answered.')
  expect(JSON.parse((await project.run('sinew info bound.glb --json')).stdout).bones).toHaveLength(2)
})

test('without Electron, "sinew edit" says so in one line and serves the editor', async ({ page, problems: _ }) => {
  // Not through a shell, which would not pass the signal on.
  const script = join('node_modules/sinew', manifest.bin.sinew)
  const command = spawn(process.execPath, [script, 'edit', 'pip/pip.mqo', '--no-open', '--port', '0'], {
    cwd: project.folder,
    env: project.env,
  })
  const notes = text(command.stderr)
  try {
    const [address] = await once(command.stdout, 'data')
    await page.goto(String(address).trim())
    await expect(page).toHaveTitle(/pip/)
  } finally {
    command.kill()
  }
  expect(await notes).toMatch(/^The package electron@\S+ is not installed beside Sinew, so .* browser instead.\n$/)
})

test('"sinew edit" refuses a missing file before it starts anything', async () => {
  await expect(project.run('sinew edit none.mqo --browser --no-open')).rejects.toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining('none.mqo: There is no such file.'),
  })
})
