import { mkdir, readdir, readFile, rename, symlink } from 'node:fs/promises'
import { join } from 'node:path'
import { expect, it, vi } from 'vitest'
import { writeFilesSafely } from '../../../electron/files/safe-save.ts'
import { testFolder } from '../../support/test-folder.ts'

vi.mock('node:fs/promises', async (original) => {
  const real = await original<typeof import('node:fs/promises')>()
  return { ...real, rename: vi.fn(real.rename) }
})

const files = (...paths: string[]) => paths.map((path) => ({ path, bytes: new TextEncoder().encode(`new ${path}`) }))
const listing = async (folder: string) => (await readdir(folder, { recursive: true })).sort()

it('writes several files, makes their folders and leaves nothing else', async () => {
  const folder = await testFolder({ 'a.json': 'old' })
  await writeFilesSafely(folder, files('a.json', 'pages/a.png'))
  expect(await readFile(join(folder, 'a.json'), 'utf8')).toBe('new a.json')
  expect(await listing(folder)).toEqual(['a.json', 'pages', join('pages', 'a.png')])
})

it('changes nothing when one of the files cannot be written', async () => {
  const folder = await testFolder({ 'a.json': 'old' })
  await mkdir(join(folder, 'a.png'))
  await expect(writeFilesSafely(folder, files('a.json', 'x/y/a.atlas', 'a.png'))).rejects.toThrow(
    'a.png: It is a folder',
  )
  expect(await readFile(join(folder, 'a.json'), 'utf8')).toBe('old')
  expect(await listing(folder)).toEqual(['a.json', 'a.png'])
})

it('puts the earlier files back when the last one cannot take its place', async () => {
  const folder = await testFolder({ 'a.json': 'old', 'a.png': 'old' })
  const real = vi.mocked(rename).getMockImplementation()!
  const busy = Object.assign(new Error('busy'), { code: 'EBUSY' })
  vi.mocked(rename).mockImplementation((from, to) =>
    String(to).endsWith('a.png') ? Promise.reject(busy) : real(from, to),
  )
  await expect(writeFilesSafely(folder, files('a.json', 'a.atlas', 'a.png'))).rejects.toThrow('Another program')
  vi.mocked(rename).mockImplementation(real)
  expect(await readFile(join(folder, 'a.json'), 'utf8')).toBe('old')
  expect(await listing(folder)).toEqual(['a.json', 'a.png'])
})

it.each([
  [['../a.png'], 'not a file inside'],
  [['..\\a.png'], 'not a file inside'],
  [['/a.png'], 'not a file inside'],
  [['a.png', 'a.png'], 'both be named "a.png"'],
  [['Red.png', 'red.png'], '"Red.png" and "red.png" would be the same file'],
  [['a', 'A/b.png'], 'also a folder'],
])('refuses the names %j', async (paths, message) => {
  const folder = await testFolder()
  await expect(writeFilesSafely(join(folder, 'out'), files(...paths))).rejects.toThrow(message)
  expect(await listing(folder)).toEqual([])
})

it('does not follow a link out of a folder that it is confined to', async () => {
  const folder = await testFolder({ 'out/keep.txt': '', 'other/keep.txt': '' })
  await symlink(join(folder, 'other'), join(folder, 'out/pages'))
  await expect(writeFilesSafely(join(folder, 'out'), files('pages/new/a.png'), { confined: true })).rejects.toThrow(
    'A link',
  )
  expect(await listing(join(folder, 'other'))).toEqual(['keep.txt'])
})
