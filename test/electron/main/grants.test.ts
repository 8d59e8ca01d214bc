import { symlink, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { Grants } from '../../../electron/main/grants.ts'
import { testFolder } from '../../support/test-folder.ts'

async function grantHero() {
  const folder = await testFolder({
    'private.txt': 'private',
    'hero-notes/plan.txt': 'plan',
    'hero/hero.mqo': 'model',
    'hero/maps/skin.png': 'skin',
  })
  const grants = new Grants()
  const file = grants.grantFile(join(folder, 'hero/hero.mqo'))
  return { folder, grants, file, neighbours: grants.folderOf(file.token) }
}

describe('grants', () => {
  it('give a file the same token each time, and one that does not tell its path', async () => {
    const { folder, grants, file } = await grantHero()
    expect(grants.grantFile(join(folder, 'hero/hero.mqo'))).toEqual(file)
    expect(grants.pathOf(file.token)).toBe(join(folder, 'hero/hero.mqo'))
    expect(file.token).not.toContain('hero')
  })

  it('tell when a file below the folder changes, and nothing of one outside', async () => {
    const { folder, grants, file } = await grantHero()
    const before = await grants.stampWithin(file.token, 'maps/skin.png')
    expect(await grants.stampWithin(file.token, 'maps/skin.png')).toBe(before)
    await writeFile(join(folder, 'hero/maps/skin.png'), 'new skin')
    expect(await grants.stampWithin(file.token, 'maps/skin.png')).not.toBe(before)
    expect(await grants.stampWithin(file.token, '../private.txt')).toBeUndefined()
  })

  it('take no path in place of a token', async () => {
    const { folder, grants } = await grantHero()
    expect(() => grants.pathOf(join(folder, 'hero/hero.mqo'))).toThrow('Choose it with Open or Save As.')
    expect(() => grants.folderOf(folder)).toThrow('Choose it with Open or Save As.')
  })

  it('let a granted folder be read but not written', async () => {
    const { folder, grants } = await grantHero()
    const token = grants.grantFolder(join(folder, 'hero-notes'))
    expect(await grants.folderOf(token).list('')).toEqual([{ name: 'plan.txt', isFolder: false }])
    expect(() => grants.pathOf(token)).toThrow()
  })

  it("show what lies in and below a file's folder, and nothing else", async () => {
    const { folder, neighbours } = await grantHero()
    expect(await neighbours.read('maps/skin.png')).toEqual(new TextEncoder().encode('skin'))
    for (const path of [
      '../private.txt',
      'maps/../../private.txt',
      '../hero-notes/plan.txt',
      `${folder}/private.txt`,
    ]) {
      expect(await neighbours.read(path), path).toBeUndefined()
    }
    expect(await neighbours.list('..')).toEqual([])
  })

  it.skipIf(process.platform === 'win32')('follow a link only while it stays inside the folder', async () => {
    const { folder, neighbours } = await grantHero()
    await symlink('../private.txt', join(folder, 'hero/outside.png'))
    await symlink('maps/skin.png', join(folder, 'hero/inside.png'))
    expect(await neighbours.read('outside.png')).toBeUndefined()
    expect((await neighbours.list('')).map(({ name }) => name)).toEqual(['hero.mqo', 'inside.png', 'maps'])
  })
})
