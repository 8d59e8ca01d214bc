import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { compileKernels, KERNEL_MODULE } from '../../../build/kernels.ts'
import { range } from '../../../shared/base/arrays.ts'
import { LANES, LOADED, STRONG, SparseSystem } from '../../../shared/bind/auto/sparse-system.ts'
import { seededRandom } from '../../bench/auto-weights/score.ts'

/** The plain reference: Gauss-Jordan elimination on rows that end in their right-hand sides. */
function solveDense(rows: number[][]) {
  rows.forEach((pivotRow, pivot) => {
    for (const row of rows) {
      const factor = row === pivotRow ? 0 : row[pivot] / pivotRow[pivot]
      for (let column = 0; column < row.length; column++) row[column] -= factor * pivotRow[column]
    }
  })
  return rows.map((row, pivot) => row.slice(rows.length).map((value) => value / row[pivot]))
}

it.each([
  [1, 0],
  [30, 10],
  [12, 200],
  [90, 140],
  [150, 700],
])(
  'solves a system of %i nodes and %i links as plain elimination does, and again with new values',
  (size, linkCount) => {
    const random = seededRandom(size)
    const links = range(linkCount).map(() => {
      const a = Math.floor(random() * size)
      return [a, (a + 1 + Math.floor(random() * (size - 1))) % size]
    })
    const system = new SparseSystem(size, Uint32Array.from(links.flat()))
    for (let round = 0; round < 2; round++) {
      const strengths = Float64Array.from(links, random)
      const diagonal = Float64Array.from(range(size), () => 0.01 + random())
      const rows = range(size).map((row) => [
        ...range(size).map((column) => (column === row ? diagonal[row] : 0)),
        ...range(LANES).map(random),
      ])
      links.forEach(([a, b], link) => {
        for (const row of [a, b])
          for (const column of [a, b]) rows[row][column] += row === column ? strengths[link] : -strengths[link]
      })
      system.factor(strengths, diagonal)
      rows.forEach((row, node) => system.block.set(row.slice(size), system.rowOf[node] * LANES))
      system.marks.fill(LOADED)
      system.solve(0)
      const misses = solveDense(rows).flatMap((values, node) =>
        values.map((value, lane) => Math.abs(system.block[system.rowOf[node] * LANES + lane] / value - 1)),
      )
      expect(Math.max(...misses)).toBeLessThan(1e-5)
    }
  },
)

it('skips what lies far from the loads, and is off by no more than it was allowed', () => {
  const [side, faint] = [40, 1e-4]
  const links = range(side * side).flatMap((node) => [
    ...(node % side > 0 ? [node, node - 1] : []),
    ...(node >= side ? [node, node - side] : []),
  ])
  const system = new SparseSystem(side * side, Uint32Array.from(links))
  system.factor(new Float64Array(links.length / 2).fill(1), new Float64Array(side * side).fill(0.5))
  const [exact, quick] = [0, faint].map((allowed) => {
    system.block.fill(0)
    system.marks.fill(allowed > 0 ? 0 : LOADED)
    system.block[system.rowOf[0] * LANES + 3] = 2
    system.marks[system.rowOf[0]] = LOADED
    system.solve(allowed)
    return range(side * side).map((row) => (system.marks[row] === STRONG ? system.block[row * LANES + 3] : 0))
  })
  expect(Math.max(...exact.map((value, row) => Math.abs(value - quick[row])))).toBeLessThan(2 * faint)
  expect(system.marks.filter((mark) => mark === 0).length).toBeGreaterThan((side * side) / 2)
})

it('has a committed module that matches its source', async () => {
  expect(readFileSync(KERNEL_MODULE, 'utf8').replaceAll('\r', '')).toBe(await compileKernels())
})
