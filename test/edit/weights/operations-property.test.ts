import fc from 'fast-check'
import { expect, it } from 'vitest'
import { range } from '../../../shared/base/arrays.ts'
import { EditError } from '../../../shared/base/errors.ts'
import { resolve } from '../../../shared/bind/create-binding.ts'
import { lockBoneWeights, setBoneWeight } from '../../../shared/edit/weights/direct.ts'
import { beginFix, softShares } from '../../../shared/edit/weights/drag-to-fix.ts'
import { gradeWeights } from '../../../shared/edit/weights/gradient.ts'
import { mirrorWeights } from '../../../shared/edit/weights/mirror-weights.ts'
import { valueIn } from '../../../shared/edit/weights/paint-layer.ts'
import { eraseCorrections, pruneWeights, smoothWeights } from '../../../shared/edit/weights/tidy.ts'
import { copyWeights, pasteWeights, swapWeights, weldWeights } from '../../../shared/edit/weights/transplant.ts'
import { quatFromAxisAngle } from '../../../shared/math/quat.ts'
import { createPoser } from '../../../shared/pose/poser.ts'
import { addMeshes } from '../../../shared/rig/add-meshes.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { checkedRig } from '../../../shared/rig/integrity.ts'
import { influencesOf } from '../../../shared/rig/weights.ts'
import { boneAlongX, firstMesh, rigOf, tubeMesh } from '../../support/arm-rig.ts'

const NAMES = ['a', 'b', 'c', 'd']
const VERTICES = 44
const BONES = NAMES.map((name, at) => boneAlongX(name, NAMES[at - 1] ?? null, [at && 5, 0, 0], 5, 6))
const START = addMeshes(rigOf(BONES, tubeMesh('tube', { rings: 11 }), { maxInfluences: 3 }), [
  { mesh: firstMesh(rigOf(BONES, tubeMesh('other', { rings: 8 }))), bone: null, shown: true },
])

interface Choices {
  vertices: number[]
  bone: string
  other: string
  amount: number
}

const scopeOf = ({ vertices }: Choices) => new Map([['tube', Uint32Array.from(vertices).sort()]])

const OPERATIONS: Record<string, (rig: Rig, choices: Choices) => Rig> = {
  direct: (rig, the) => setBoneWeight(rig, scopeOf(the), the.bone, the.amount * 1.4 - 0.2),
  smooth: (rig, the) => smoothWeights(rig, scopeOf(the), the.amount < 0.5 ? [] : [the.bone, the.other]),
  erase: (rig, the) => eraseCorrections(rig, scopeOf(the)),
  prune: (rig, the) => pruneWeights(rig, scopeOf(the), { limit: 1 + NAMES.indexOf(the.bone), threshold: the.amount }),
  weld: (rig, the) => weldWeights(rig, scopeOf(the), 'other'),
  swap: (rig, the) => swapWeights(rig, scopeOf(the), the.bone, the.other),
  mirror: (rig, the) => mirrorWeights(rig, scopeOf(the), the.amount < 0.5 ? 'left' : 'right'),
  paste: (rig, the) => pasteWeights(rig, scopeOf(the), copyWeights(rig, scopeOf({ ...the, vertices: [3, 20, 41] }))),
  gradient(rig, the) {
    const points = new Map([['tube', Float32Array.from(range(VERTICES * 3))]])
    const mode = (['replace', 'add', 'remove', 'replace'] as const)[NAMES.indexOf(the.other)]
    const line = { from: { x: 20, y: 20 }, to: { x: the.amount * 90, y: 20 } }
    return gradeWeights(rig, scopeOf(the), points, { ...line, bone: the.bone, shape: 'smooth', mode })
  },
  fix(rig, { vertices: [vertex], bone, amount }) {
    const [poser, mesh] = [createPoser(rig), firstMesh(rig)]
    for (const { id, setup } of BONES) {
      if (setup.space === '3d') poser.setLocal(id, { ...setup, rotation: quatFromAxisAngle([0, 0.6, 0.8], amount) })
    }
    poser.solve()
    const shown = poser.verticesOf('tube')
    const shares = softShares(mesh, shown, [vertex], 5)
    return beginFix(poser, { mesh, shown, vertex, shares, bones: [bone], sight: [0, 0, 1] })(rig, [
      amount * 6 - 3,
      1,
      2,
    ])
  },
}

const STEP = fc.record({
  name: fc.constantFrom(...Object.keys(OPERATIONS)),
  locks: fc.subarray(NAMES, { maxLength: 2 }),
  vertices: fc.uniqueArray(fc.nat(VERTICES - 1), { minLength: 1, maxLength: VERTICES }),
  bone: fc.constantFrom(...NAMES),
  other: fc.constantFrom(...NAMES),
  amount: fc.nat(100).map((percent) => percent / 100),
})

function faultsOf(before: Rig, after: Rig, locks: string[]) {
  const [old, now] = [firstMesh(before), firstMesh(after)]
  const solved = resolve(after.bones, now)
  return range(VERTICES).flatMap((vertex) => {
    const [was, is, again] = [old, now, solved].map(({ binding }) => influencesOf(binding.weights, vertex))
    const checks = {
      'negative or not a number': is.every(({ value }) => value >= 0),
      'off its sum': Math.abs(is.reduce((sum, { value }) => sum + value, 0) - 1) < 1e-5,
      'a lock changed': locks
        .map((name) => NAMES.indexOf(name))
        .every((bone) => valueIn(was, bone) === valueIn(is, bone)),
      'not what the recipe gives': range(4).every((bone) => Math.abs(valueIn(is, bone) - valueIn(again, bone)) < 1e-4),
    }
    return Object.entries(checks).flatMap(([fault, holds]) => (holds ? [] : `Vertex ${vertex}: ${fault}`))
  })
}

it('no operation leaves a weight negative, not a number or off its sum, or changes a locked bone', () => {
  const effective = new Set<string>()
  const run = fc.property(fc.array(STEP, { minLength: 4, maxLength: 10 }), (steps) => {
    let rig = START
    for (const step of steps) {
      const before = lockBoneWeights(lockBoneWeights(rig, ['tube'], NAMES, false), ['tube'], step.locks, true)
      try {
        rig = OPERATIONS[step.name](before, step)
      } catch (error) {
        if (error instanceof EditError) continue
        throw error
      }
      if (rig !== before) effective.add(step.name)
      expect(faultsOf(before, rig, step.locks)).toEqual([])
    }
    checkedRig(rig)
  })
  fc.assert(run, { seed: 5, numRuns: 60 })
  expect(effective).toEqual(new Set(Object.keys(OPERATIONS)))
})
