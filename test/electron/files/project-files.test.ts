import { spawnSync } from 'node:child_process'
import { chmod, readdir, readFile, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { loadRig, saveRig } from '../../../electron/library/index.ts'
import { scaleRig } from '../../../shared/edit/scale-rig.ts'
import { dressedArm } from '../../support/sample-rigs.ts'
import { testFolder } from '../../support/test-folder.ts'

describe('a project as a folder', () => {
  it('is made by a final slash, stays a folder, and opens by its name or its rig.json', async () => {
    const path = join(await testFolder(), 'new/hero.sinew')
    await saveRig(dressedArm(), `${path}/`)
    await saveRig(scaleRig(dressedArm(), 2), path)
    expect((await readdir(path)).sort()).toEqual(['buffers', 'images', 'rig.json'])
    for (const name of [path, `${path}/`, join(path, 'rig.json')]) {
      expect(await loadRig(name)).toEqual(scaleRig(dressedArm(), 2))
    }
  })

  it('names a part that is missing', async () => {
    const path = join(await testFolder(), 'hero.sinew')
    await saveRig(dressedArm(), `${path}/`)
    await rm(join(path, 'images/art.png'))
    await expect(loadRig(path)).rejects.toThrow('hero.sinew, rig.json: images[0].bytes lies in "images/art.png"')
  })

  it('does not take the place of a file', async () => {
    const path = join(await testFolder({ 'hero.sinew': 'old' }), 'hero.sinew')
    await expect(saveRig(dressedArm(), `${path}/`)).rejects.toThrow('A file has that name')
    expect(await readFile(path, 'utf8')).toBe('old')
  })
})

/** Saves both forms, runs `mishap`, and saves a larger project over them. Gives the messages and whether anything changed. */
function saveAfter(mishap: string, folder: string, prefix: string[] = []) {
  const url = (path: string) => JSON.stringify(new URL(path, import.meta.url))
  const script = `
    import { execSync } from 'node:child_process'
    import { randomBytes } from 'node:crypto'
    import fs from 'node:fs'
    import { writeProjectSafely } from ${url('../../../electron/files/project-files.ts')}
    import { packEntries } from ${url('../../../shared/formats/project/pack-entries.ts')}
    process.chdir(${JSON.stringify(folder)})
    const json = Buffer.from('{ "format": "sinew", "entry": "buffers/a.bin" }')
    const project = (size) => packEntries(new Map([['rig.json', json], ['buffers/a.bin', randomBytes(size)]]), 'quick')
    const save = (size) => Promise.allSettled([false, true].map((is) => writeProjectSafely(is + '.sinew', project(size), is)))
    const state = () => fs.readdirSync('.', { recursive: true }).sort().map((name) => fs.statSync(name).isFile() ? name + fs.readFileSync(name, 'hex') : name).join()
    await save(100)
    const before = state()
    ${mishap}
    const messages = (await save(300_000)).map(({ reason }) => reason?.problem)
    console.log(JSON.stringify({ messages, isUnchanged: before.includes('a.bin') && state() === before }))`
  const [command, ...args] = [...prefix, process.execPath, '--import', 'tsx', '--input-type=module', '-e', script]
  const { stdout, stderr } = spawnSync(command, args, { encoding: 'utf8' })
  expect(stderr).toBe('')
  return JSON.parse(stdout)
}

const refused = (words: string) => ({ messages: Array(2).fill(expect.stringContaining(words)), isUnchanged: true })

/** A real disk of 128 kB, which only the command that follows can see. */
const onSmallDisk = (folder: string) => [
  'unshare',
  '-rm',
  'sh',
  '-c',
  'mount -t tmpfs -o size=128k none "$0" && exec "$@"',
  folder,
]

describe('a real fault keeps the old project in both forms, and leaves nothing behind', () => {
  it.for([
    ['The disk is full', ''],
    ['The disk is read-only', `execSync('mount -o remount,ro,bind ' + process.cwd())`],
  ])('%s', async ([words, mishap], { skip }) => {
    const folder = await testFolder()
    const [command, ...args] = onSmallDisk(folder)
    skip(spawnSync(command, [...args, 'true']).status !== 0, 'This system gives no private mounts.')
    expect(saveAfter(mishap, folder, onSmallDisk(folder))).toEqual(refused(words))
  })

  it.skipIf(process.platform === 'win32')('a read-only folder', async () => {
    const folder = await testFolder()
    await chmod(folder, 0o755)
    // Permissions do not bind root.
    const mishap = `execSync('chmod -R a+rX,a-w .'); if (process.getuid() === 0) process.setuid(65534)`
    const result = saveAfter(mishap, folder)
    spawnSync('chmod', ['-R', 'u+w', folder])
    expect(result).toEqual(refused('You do not have permission to write there'))
  })
})
