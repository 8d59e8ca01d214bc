import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cp } from 'node:fs/promises'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { promisify } from 'node:util'
import { expect } from '@playwright/test'
import { OUT, ROOT } from '../../../build/folders.js'
import { toolScript } from '../../../build/run.js'
import manifest from '../../../package.json' with { type: 'json' }
import { writeFiles } from '../../support/write-files.ts'
import { copyExample, test } from '../support/base.ts'

const COMMAND = join('node_modules/sinew', manifest.bin.sinew)

const node = (cwd: string, ...args: string[]) => promisify(execFile)(process.execPath, args, { cwd })

// As another project would hold it: far from our own `node_modules`, and so from the `electron` package.
test.beforeEach(async ({ folder }) => {
  await cp(OUT, join(folder, 'node_modules/sinew/out'), { recursive: true })
  await cp(join(ROOT, 'package.json'), join(folder, 'node_modules/sinew/package.json'))
})

test('the library type-checks and runs with no other package installed', async ({ folder }) => {
  await copyExample('pip', folder)
  await writeFiles(folder, {
    'use.mts': `
      import { createPoser, loadRig } from 'sinew'
      const rig = await loadRig('pip/pip.mqo')
      // @ts-expect-error A rig has a type of its own, and is not "any".
      rig.nonsense
      console.log(createPoser(rig).skin().length > 0)`,
  })
  await node(folder, toolScript('typescript', 'tsc'), '--strict', '--module', 'nodenext', 'use.mts')
  expect((await node(folder, 'use.mjs')).stdout).toContain('true')
})

test('without Electron, "sinew edit" says so in one line and serves the editor', async ({ folder }) => {
  const command = spawn(process.execPath, [COMMAND, 'edit', '--no-open', '--port', '0'], {
    cwd: folder,
    // Playwright forces colour, about which Node warns if the user has turned it off.
    env: { ...process.env, NODE_PATH: undefined, FORCE_COLOR: undefined },
  })
  const notes = text(command.stderr)
  try {
    const [address] = await once(command.stdout, 'data')
    expect(await (await fetch(String(address).trim())).text()).toContain('<title>Sinew</title>')
  } finally {
    command.kill()
  }
  expect(await notes).toMatch(/^The package electron@\S+ is not installed beside Sinew, so .* browser instead.\n$/)
})

test('"sinew edit" refuses a missing file before it starts anything', async ({ folder }) => {
  await expect(node(folder, COMMAND, 'edit', 'none.mqo', '--browser', '--no-open')).rejects.toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining('none.mqo: There is no such file.'),
  })
})
