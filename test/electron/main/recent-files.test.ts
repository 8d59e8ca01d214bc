import { rm, writeFile } from 'node:fs/promises'
import { basename, join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { RecentFiles } from '../../../electron/main/recent-files.ts'
import { testFolder } from '../../support/test-folder.ts'

const namesIn = async (folder: string) =>
  (await new RecentFiles(join(folder, 'recent.json')).list()).map((path) => basename(path)).join('')

describe('recent files', () => {
  it('are the latest ten, each once, even when they are noted at the same moment', async () => {
    const names = [...'abcdefghijkd']
    const folder = await testFolder(Object.fromEntries(names.map((name) => [name, ''])))
    const recent = new RecentFiles(join(folder, 'recent.json'))
    await Promise.all(names.map((name) => recent.note(join(folder, name))))
    expect(await namesIn(folder)).toBe('dkjihgfecb')
  })

  it('leave out a missing file until it comes back', async () => {
    const folder = await testFolder({ a: '' })
    await new RecentFiles(join(folder, 'recent.json')).note(join(folder, 'a'))
    await rm(join(folder, 'a'))
    expect(await namesIn(folder)).toBe('')
    await writeFile(join(folder, 'a'), '')
    expect(await namesIn(folder)).toBe('a')
  })

  it.each(['["cut off', '{"a": 1}', '[null]'])('start again when the list reads %s', async (text) => {
    expect(await namesIn(await testFolder({ 'recent.json': text }))).toBe('')
  })
})
