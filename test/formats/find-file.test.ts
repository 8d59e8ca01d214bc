import { expect, it } from 'vitest'
import { FileFinder, memorySource } from '../../shared/formats/find-file.ts'

const sourceOf = (...paths: string[]) => memorySource(new Map(paths.map((path) => [path, new Uint8Array(1)])))

it.each([
  ['.\\tex\\a.png', ['a.png', 'tex/a.png'], 'tex/a.png'],
  ['TEX¥A.PNG', ['a.png', 'tex/a.png'], 'tex/a.png'],
  ['C:\\Users\\me\\tex\\a.png', ['a.png', 'tex/a.png'], 'tex/a.png'],
  ['..\\tex\\a.bmp', ['a.png', '../tex/a.png'], '../tex/a.png'],
  ['..\\tex\\a.png', ['a.png'], 'a.png'],
  ['a.bmp', ['a.png', 'A.BMP'], 'A.BMP'],
  ['a.bmp', ['a.txt', 'a.png'], 'a.png'],
  ['a.png', ['x/y/a.png', 'z/a.png'], 'z/a.png'],
  ['ガ.png', ['ガ.png'.normalize('NFD')], 'ガ.png'.normalize('NFD')],
  ['\\\\server\\share\\a.png', ['//server/share/a.png'], undefined],
  ['', ['a.png'], undefined],
])('looks for "%s" among %j and finds %s', async (path, paths, expected) => {
  const source = path.includes('server') ? { ...sourceOf(...paths), list: sourceOf().list } : sourceOf(...paths)
  expect((await new FileFinder(source).find(path, ['png']))?.path).toBe(expected)
})

it('gives up on an endless tree of folders', async () => {
  let listed = 0
  const folders = Array.from({ length: 50 }, (_, at) => ({ name: `f${at}`, isFolder: true }))
  const list = async () => (++listed, folders)
  expect(await new FileFinder({ ...sourceOf(), list }).find('a.png')).toBeUndefined()
  expect(listed).toBeLessThan(250)
})
