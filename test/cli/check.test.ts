import { join } from 'node:path'
import { expect, it } from 'vitest'
import { runCommandLine } from '../../electron/cli/program.ts'
import { saveRig } from '../../electron/library/index.ts'
import { strayRig, tailRig } from '../support/faulty-rigs.ts'
import { testFolder } from '../support/test-folder.ts'

async function check(rig, ...flags: string[]) {
  const path = join(await testFolder({}), 'tail.sinew')
  await saveRig(rig, path)
  let out = ''
  const code = await runCommandLine(['check', path, ...flags], { out: (text) => (out += text), err: () => {} })
  return { code, out }
}

it('passes a sound rig', async () => {
  expect(await check(tailRig())).toEqual({ code: 0, out: 'No faults found.\n' })
})

it('fails a faulty one, and names the place', async () => {
  const { code, out } = await check(strayRig(), '--json')
  expect(code).toBe(1)
  expect(JSON.parse(out).findings).toMatchObject([{ kind: 'strayWeight', mesh: 'tail', bone: 'b4', vertices: [20] }])
})

it('holds the rig to a limit on influences', async () => {
  expect(await check(tailRig(), '--max-influences', '1')).toMatchObject({
    code: 1,
    out: expect.stringMatching(/^influences: /),
  })
})
