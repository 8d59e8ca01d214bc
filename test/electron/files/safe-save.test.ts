import { spawnSync } from 'node:child_process'
import { chmod, lstat, readdir, readFile, stat, symlink } from 'node:fs/promises'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { writeFileSafely } from '../../../electron/files/safe-save.ts'
import { testFolder } from '../../support/test-folder.ts'

const bytes = (text: string) => new TextEncoder().encode(text)
const isWindows = process.platform === 'win32'

/** Saves in a process of its own, where half of the bytes reach the disk before `mishap` runs. */
function saveUntil(mishap: string, path: string) {
  const script = `
    import { open } from 'node:fs/promises'
    import { writeFileSafely } from ${JSON.stringify(new URL('../../../electron/files/safe-save.ts', import.meta.url))}
    const path = ${JSON.stringify(path)}
    const sample = await open(path)
    Object.getPrototypeOf(sample).writeFile = async function (bytes) {
      await this.write(bytes.subarray(0, bytes.length / 2))
      ${mishap}
    }
    await sample.close()
    await writeFileSafely(path, new TextEncoder().encode('new work')).catch((error) => console.log(error.message))`
  return spawnSync(process.execPath, ['--import', 'tsx', '--input-type=module', '-e', script], { encoding: 'utf8' })
}

describe('saving safely', () => {
  it('replaces a file and leaves nothing else behind', async () => {
    const folder = await testFolder({ 'hero.sinew': 'a longer, older text' })
    await writeFileSafely(join(folder, 'hero.sinew'), bytes('new'))
    expect(await readFile(join(folder, 'hero.sinew'), 'utf8')).toBe('new')
    expect(await readdir(folder)).toEqual(['hero.sinew'])
  })

  it('makes missing folders', async () => {
    const path = join(await testFolder(), 'a/b/hero.sinew')
    await writeFileSafely(path, bytes('new'))
    expect(await readFile(path, 'utf8')).toBe('new')
  })

  it('leaves the old file whole when the process is killed halfway', async () => {
    const folder = await testFolder({ 'hero.sinew': 'old work' })
    saveUntil(`process.kill(process.pid, 'SIGKILL')`, join(folder, 'hero.sinew'))
    const texts = await Promise.all((await readdir(folder)).sort().map((name) => readFile(join(folder, name), 'utf8')))
    // The half-written temporary file shows that the save had begun.
    expect(texts).toEqual(['new ', 'old work'])
  })

  it('leaves the old file whole, tidies up and says why when the disk fills halfway', async () => {
    const folder = await testFolder({ 'hero.sinew': 'old work' })
    const { stdout } = saveUntil(`throw Object.assign(new Error(), { code: 'ENOSPC' })`, join(folder, 'hero.sinew'))
    expect(stdout).toContain('hero.sinew: The disk is full.')
    expect(await readFile(join(folder, 'hero.sinew'), 'utf8')).toBe('old work')
    expect(await readdir(folder)).toEqual(['hero.sinew'])
  })

  it.skipIf(isWindows)("keeps a file's permissions, and a link that leads to it", async () => {
    const folder = await testFolder({ 'real.sinew': 'old' })
    await chmod(join(folder, 'real.sinew'), 0o660)
    await symlink('real.sinew', join(folder, 'link.sinew'))
    await writeFileSafely(join(folder, 'link.sinew'), bytes('new'))
    expect((await lstat(join(folder, 'link.sinew'))).isSymbolicLink()).toBe(true)
    expect(await readFile(join(folder, 'real.sinew'), 'utf8')).toBe('new')
    expect((await stat(join(folder, 'real.sinew'))).mode & 0o777).toBe(0o660)
  })

  it('says what to do when the name belongs to a folder, or the path runs through a file', async () => {
    const folder = await testFolder({ 'models/hero.mqo': '' })
    await expect(writeFileSafely(join(folder, 'models'), bytes(''))).rejects.toThrow('It is a folder, not a file.')
    await expect(writeFileSafely(join(folder, 'models/hero.mqo/a'), bytes(''))).rejects.toThrow(
      'is a file, not a folder',
    )
  })
})
