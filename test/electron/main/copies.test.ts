import { readdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { CopyKeeper } from '../../../electron/main/copy-requests.ts'
import { Grants } from '../../../electron/main/grants.ts'
import { MOST_VERSION_BYTES, surplusVersions } from '../../../shared/host/kept-copies.ts'
import { testFolder } from '../../support/test-folder.ts'

function launch(folder: string) {
  const grants = new Grants()
  const keeper = new CopyKeeper(folder, grants)
  const { handlers } = keeper
  function keepWork(...slices: number[][]) {
    slices.forEach((slice, at) => handlers.addSlice(Uint8Array.from(slice), at === 0))
    return handlers.keepWork({ name: 'hero.sinew', time: 5 }, grants.grantFile(join(folder, 'hero.sinew')).token)
  }
  return { grants, keeper, handlers, keepWork }
}

it('offers the latest work to the next launch, or to the next page, but not to the page that has it', async () => {
  const folder = await testFolder()
  const { keeper, handlers, keepWork } = launch(folder)
  await keepWork([9])
  await keepWork([1, 2], [3])
  expect(await handlers.lostWork()).toEqual([])
  keeper.pageGone()
  keeper.abandonWork()
  for (const next of [handlers, launch(folder).handlers]) {
    const lost = await next.lostWork()
    expect(lost).toMatchObject([{ name: 'hero.sinew', time: 5, file: { location: folder, name: 'hero.sinew' } }])
    expect(await next.readCopy(lost[0].id)).toEqual(Uint8Array.of(1, 2, 3))
  }
})

it('keeps nothing that the user gave up, even of an autosave under way', async () => {
  const folder = await testFolder()
  const { keeper, keepWork } = launch(folder)
  const keeping = keepWork([1])
  keeper.abandonWork()
  await keeping
  expect(await readdir(join(folder, 'Recovery'))).toEqual([])
})

it('offers work whose note is damaged', async () => {
  const folder = await testFolder({ 'Recovery/work-1.sinew': 'work' })
  await writeFile(join(folder, 'Recovery/work-1.json'), '{')
  expect(await launch(folder).handlers.lostWork()).toMatchObject([{ name: 'untitled', size: 4, file: null }])
})

it('keeps the ten latest versions of each project', async () => {
  const folder = await testFolder()
  const { grants, handlers } = launch(folder)
  const [hero, other] = ['hero.sinew', 'old/hero.sinew'].map((name) => grants.grantFile(join(folder, name)).token)
  await handlers.keepVersion({ name: 'hero.sinew', time: 0 }, other, Uint8Array.of(0))
  for (let time = 1; time <= 12; time++)
    await handlers.keepVersion({ name: 'hero.sinew', time }, hero, Uint8Array.of(time))
  expect((await handlers.versionsOf(hero)).map(({ time }) => time)).toEqual([12, 11, 10, 9, 8, 7, 6, 5, 4, 3])
  expect(await handlers.versionsOf(other)).toHaveLength(1)
})

it('drops the oldest versions once all together are too large, but never the latest', () => {
  const sized = (...shares: number[]) => shares.map((share) => ({ size: share * MOST_VERSION_BYTES }))
  expect(surplusVersions(sized(0.5, 0.4, 0.3, 0.01), () => false)).toEqual(sized(0.3, 0.01))
  expect(surplusVersions(sized(2, 0.1), () => true)).toEqual(sized(0.1))
})
