import { createPinia, setActivePinia } from 'pinia'
import { DOPESHEET } from '../../renderer/editor/panels/timeline/dopesheet.ts'
import { keyMarks, shownCurves, valueScale } from '../../renderer/editor/panels/timeline/graph-curves.ts'
import { GRAPH } from '../../renderer/editor/panels/timeline/graph.ts'
import { ROW_HEIGHT } from '../../renderer/editor/panels/timeline/key-rows.ts'
import { usePlayback } from '../../renderer/editor/state/playback.ts'
import { useProject } from '../../renderer/editor/state/project.ts'
import { useSelection } from '../../renderer/editor/state/selection.ts'
import { useSheetView } from '../../renderer/editor/state/sheet-view.ts'
import { useSheet } from '../../renderer/editor/state/sheet.ts'
import { range } from '../../shared/base/arrays.ts'
import { quatFromEuler } from '../../shared/math/quat.ts'
import type { Timeline } from '../../shared/rig/animation.ts'
import { linearKeys } from '../../shared/rig/keys.ts'
import { emptyRig, type Rig, type Space } from '../../shared/rig/rig.ts'
import { boneAlongX } from '../support/arm-rig.ts'
import { withTimelines } from '../support/sample-rigs.ts'
import { SCALE } from './scale.ts'

const BONES = 1000
/** On each of a bone's two timelines. */
const KEYS = 50 * SCALE
const [WARM_UP, STEPS] = [10, 40]
const PLAIN = { adds: false, snaps: false, shift: false, alt: false }

/** Takes the drawing calls and draws nothing: filling pixels is the browser's work. */
const CALLS = 'save restore beginPath closePath rect clip fill stroke fillRect fillText moveTo lineTo bezierCurveTo arc'
const canvas = Object.fromEntries(
  CALLS.split(' ').map((name) => [name, () => {}]),
) as unknown as CanvasRenderingContext2D

function crowdedRig(space: Space): Rig {
  const setup = {
    space: '2d',
    x: 10,
    y: 0,
    rotation: 5,
    scaleX: 1,
    scaleY: 1,
    shearX: 0,
    shearY: 0,
    inherit: 'normal',
  } as const
  const bones = range(BONES)
    .map((at) => boneAlongX(`bone ${at}`, at > 0 ? `bone ${(at - 1) >> 1}` : null, [10, 0, 0]))
    .map((bone) => (space === '2d' ? { ...bone, setup } : bone))
  const keys = (valuesOf: (wave: number) => readonly number[]) =>
    linearKeys(
      range(KEYS).map((key) => key / 10),
      range(KEYS).flatMap((key) => valuesOf(Math.sin(key))),
    )
  const timelines = bones.flatMap(({ id: bone }): Timeline[] =>
    space === '2d'
      ? [
          { kind: 'bone2d', bone, property: 'rotate', keys: keys((wave) => [wave * 30]) },
          { kind: 'bone2d', bone, property: 'translate', keys: keys((wave) => [wave, -wave]) },
        ]
      : [
          { kind: 'bone3d', bone, property: 'rotation', keys: keys((wave) => quatFromEuler([wave * 30, 0, wave])) },
          { kind: 'bone3d', bone, property: 'position', keys: keys((wave) => [10, wave, 0]) },
        ],
  )
  return withTimelines({ ...emptyRig('crowd', space), bones }, KEYS / 10, ...timelines)
}

/** Each step is the action, the pose, and then the rows and drawing calls of the timeline. */
function report(title: string, action: (step: number) => void) {
  const steps = range(WARM_UP + STEPS).map((step) => {
    const start = performance.now()
    action(step)
    const acted = performance.now()
    usePlayback().posed()
    const posed = performance.now()
    const surface = useSheet().tab === 'graph' ? GRAPH : DOPESHEET
    surface.paint(canvas)
    const end = performance.now()
    return [end - start, acted - start, posed - acted, end - posed]
  })
  const [total, store, poser, drawing] = range(4).map((part) => {
    const sorted = steps
      .slice(WARM_UP)
      .map((times) => times[part])
      .sort((a, b) => a - b)
    return sorted[STEPS / 2].toFixed(1)
  })
  console.log(`    ${title}: median ${total} ms (store ${store}, poser ${poser}, rows and drawing ${drawing})`)
}

function reportDrag(title: string, surface: typeof GRAPH, { x, y }: { x: number; y: number }) {
  const before = useProject().rig
  const drag = surface.press({ x, y }, PLAIN)
  report(title, (step) => drag.move({ x: x + (step + 1) * useSheetView().shown.pixelsPerFrame, y: y + step }, PLAIN))
  if (useProject().rig === before) throw new Error('The drag changed nothing.')
  drag.end(true)
}

export function run() {
  console.log(
    `  ${BONES.toLocaleString('en-US')} bones and ${(BONES * KEYS * 2).toLocaleString('en-US')} keys; the target is 16 ms`,
  )
  for (const space of ['2d', '3d'] as const) {
    setActivePinia(createPinia())
    useProject().open(crowdedRig(space))
    usePlayback().choose('test')
    const view = Object.assign(useSheetView(), { width: 1200, height: 400 })
    const keyAt = (row: number, key: number) => ({ x: view.xOf(key * 3), y: (row + 1.5) * ROW_HEIGHT })
    console.log(`  ${space.toUpperCase()}`)
    report('Selecting a bone', (step) => useSelection().select([{ kind: 'bone', id: `bone ${step}` }]))
    report('Selecting a key', (step) => DOPESHEET.press(keyAt(step % 10, step), PLAIN).end(false))
    const box = DOPESHEET.press({ x: 2, y: 5 }, PLAIN)
    report('Boxing most of the keys', (step) => box.move({ x: 1000 + step, y: 100 }, PLAIN))
    box.end(true)
    report('Scrubbing', (step) => usePlayback().goTo(step * 3 + 1))
    reportDrag('Dragging a key in the dopesheet', DOPESHEET, keyAt(3, 5))
    useSheet().tab = 'graph'
    reportDrag('Dragging a key in the graph', GRAPH, keyMarks(shownCurves()[0], valueScale())[8])
    useSheet().tab = 'dopesheet'
    reportDrag("Dragging one frame's 2,000 keys", DOPESHEET, keyAt(-1, 7))
  }
}
