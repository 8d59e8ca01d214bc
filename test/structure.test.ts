import { expect, it } from 'vitest'
import { cyclesOf, importGraph } from './support/import-graph.ts'

it('finds a planted import cycle', () => {
  expect(cyclesOf(new Map(Object.entries({ a: ['b'], b: ['c', 'd'], c: ['b'] })))).toEqual([['b', 'c', 'b']])
})

it('has no import cycle', () => {
  const graph = importGraph(['shared', 'renderer', 'electron', 'build'])
  expect(graph.get('renderer/editor/EditorWindow.vue')).toContain('renderer/editor/viewport/ViewportPane.vue')
  expect(cyclesOf(graph).map((cycle) => cycle.join(' → '))).toEqual([])
})
