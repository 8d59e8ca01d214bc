import { afterEach, expect, it, vi } from 'vitest'
import { FilePoller } from '../../renderer/editor/hosts/file-poller.ts'
import { NO_FILES } from '../../shared/formats/files.ts'

afterEach(() => vi.useRealTimers())

it('tells of a file only once it is there and has stopped changing', async () => {
  vi.useFakeTimers()
  const poller = new FilePoller()
  let stamp: string | undefined
  const told: (string | undefined)[] = []
  const stop = poller.watch(
    poller.offer(NO_FILES, () => Promise.resolve(stamp)),
    'a.png',
    () => told.push(stamp),
  )
  for (stamp of ['old', 'old', 'old', undefined, undefined, 'half', 'more', 'new', 'new', 'new']) {
    await vi.advanceTimersToNextTimerAsync()
  }
  expect(told).toEqual(['old', 'new'])
  stop()
  await vi.advanceTimersToNextTimerAsync()
  expect(vi.getTimerCount()).toBe(0)
})
