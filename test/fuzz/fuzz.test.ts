import { afterAll, expect, it } from 'vitest'
import { damaged } from './mutate.ts'
import { ownSamples } from './samples.ts'
import { startTrials } from './trials.ts'

const SEEDS = 60
/** It only ends a hang. `npm run fuzz` checks the time. */
const WATCHDOG_SECONDS = 60

const [samples, trials] = await Promise.all([ownSamples(), startTrials(WATCHDOG_SECONDS)])
afterAll(trials.stop)

it.each(Object.entries(samples))(`opens or refuses damaged %s files, seeds 1 to ${SEEDS}`, async (_, sample) => {
  expect(await trials.attempt(sample)).toMatchObject({ outcome: 'opened' })
  const outcomes = new Set()
  for (let seed = 1; seed <= SEEDS; seed++) {
    const { outcome, detail } = await trials.attempt(damaged(sample, seed))
    expect(outcome, `Seed ${seed}: ${detail}`).not.toBe('failed')
    outcomes.add(outcome)
  }
  // Mutations that all stopped at the first check would test nothing behind it.
  expect(outcomes).toContain('opened')
})
