import { basename } from 'node:path'
import { expect, it } from 'vitest'
import { cycleThrough, orderProblems } from '../../shared/edit/constraints/order.ts'
import { readRig } from '../../shared/formats/index.ts'
import { corpusFiles, describeCorpus, inputFileAt } from '../support/corpus.ts'

describeCorpus("the order of constraints in Spine's examples", () => {
  it('raises no alarm, but for two skirts that swing before the bench that carries them', async () => {
    const alarms = []
    for (const file of corpusFiles('spine/4.2', /-pro\.json$/)) {
      const { rig } = await readRig(inputFileAt(file))
      alarms.push(...orderProblems(rig).map(() => basename(file)))
      expect(rig.constraints.flatMap(({ id }) => cycleThrough(rig, id) ?? [])).toEqual([])
    }
    expect(alarms).toEqual(['celestial-circus-pro.json', 'celestial-circus-pro.json'])
  })
})
