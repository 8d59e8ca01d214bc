import { expect, it } from 'vitest'
import { exampleFiles } from '../../build/examples/example-files.ts'
import { NO_FILES } from '../../shared/formats/files.ts'
import { readRig } from '../../shared/formats/index.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import { shippedExample } from '../support/walk-throughs.ts'

const files = exampleFiles()

/** Pictures are left out, since their bytes depend on the compressor, and last digits, which depend on the machine. */
const digest = (rig: Rig) =>
  JSON.stringify([rig.bones, rig.slots, rig.skins, rig.constraints, rig.animations], (_, value) =>
    typeof value === 'number' ? Math.round(value * 1000) : value,
  )

it.each(['weapon', 'weapon-3d', 'proportions', 'proportions-3d', 'eye', 'cape'])(
  'ships both versions of %s as `npm run examples` makes them',
  { timeout: 60_000 },
  async (example) => {
    for (const suffix of ['', '-tutorial'] as const) {
      const name = `${example}${suffix}.sinew`
      const { rig } = await readRig({ name, bytes: await files.get(`${example}/${name}`)!(), neighbours: NO_FILES })
      expect(digest(await shippedExample(example, suffix))).toBe(digest(rig))
    }
  },
)
