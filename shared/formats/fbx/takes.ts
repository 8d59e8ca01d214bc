import { LIMITS } from '../../base/limits.ts'
import { uniqueName } from '../../base/words.ts'
import { readCurve, tickRange } from './curves.ts'
import { KeyFitter, simplified, type Source } from './key-fitter.ts'
import { childOf, childrenOf } from './records.ts'
import { membersOf, type FbxObject, type Scene } from './scene.ts'

/** Frames a second, by the value of TimeMode. 0 stands where the file says nothing, or gives a rate of its own. */
const FRAME_RATES = [0, 120, 100, 60, 50, 48, 30, 30, 29.97, 29.97, 25, 24, 1000, 23.976, 0, 96, 72, 59.94, 119.88]
/** What a key costs while it is being fitted, against the limit on an unpacked file. */
const BYTES_PER_KEY = 32

export function frameRateOf({ settings }: Scene): number {
  const rate = FRAME_RATES[settings.number('TimeMode') ?? 0] || (settings.number('CustomFrameRate') ?? 0)
  return rate >= 1 && rate <= 1000 ? rate : 30
}

/** One animation of the file. Its time 0 is the start of the range that was exported. */
export class Take {
  readonly duration: number
  readonly fitter: KeyFitter
  private readonly startTick: number
  /** By the object that each drives, and its property. */
  private readonly curveNodes = new Map<FbxObject, Map<string, FbxObject>>()
  private readonly curves = new Map<FbxObject, Source | undefined>()

  constructor(
    private readonly scene: Scene,
    readonly name: string,
    stack: FbxObject,
    layer: FbxObject,
    readonly spend: (keys: number) => void,
  ) {
    for (const curveNode of membersOf(layer, 'AnimationCurveNode')) {
      for (const { object, property } of curveNode.owners) {
        this.curveNodes.set(
          object,
          (this.curveNodes.get(object) ?? new Map<string, FbxObject>()).set(property, curveNode),
        )
      }
    }
    const [start, stop] = rangeOf(scene, stack, layer)
    this.startTick = start
    this.duration = (stop - start) / scene.ticksPerSecond
    this.fitter = new KeyFitter(this.duration, spend)
  }

  /** The sources of a property of one number or of three. `setup` stands in for what the take does not key. */
  sourcesOf(object: FbxObject, property: string, setup: readonly number[]): Source[] {
    const curveNode = this.curveNodes.get(object)?.get(property)
    if (!curveNode) return [...setup]
    return setup.map((value, at) => {
      const channel = `d|${setup.length === 1 ? property : 'XYZ'[at]}`
      const curve = curveNode.members.find((link) => link.property === channel || setup.length === 1)?.object
      return (curve && this.sourceOf(curve)) ?? curveNode.properties.number(channel) ?? value
    })
  }

  private sourceOf(curve: FbxObject): Source | undefined {
    if (!this.curves.has(curve)) {
      const keys = readCurve(this.scene, curve, this.startTick)
      this.spend(keys?.times.length ?? 0)
      this.curves.set(curve, keys && simplified(keys))
    }
    return this.curves.get(curve)
  }
}

/** Takes without a curve, such as the "Take 001" that many exporters add, are left out. */
export function readTakes(scene: Scene): Take[] {
  const names = new Set<string>()
  let spent = 0
  return scene.all('AnimationStack').flatMap((stack) => {
    const layers = membersOf(stack, 'AnimationLayer').filter(
      (layer) => !layer.properties.number('Mute') && curvesOf(layer).length > 0,
    )
    if (layers.length === 0) return []
    const name = uniqueName(stack.name || 'take', names)
    names.add(name)
    if (layers.length > 1) {
      scene.warnings.add(
        `Only the first of the ${layers.length} layers of "${name}" is used. Merge them before export.`,
      )
    }
    const spend = (keys: number): void => {
      if ((spent += keys) * BYTES_PER_KEY <= LIMITS.fileBytes) return
      throw scene.error(stack, 'Its animations need more than the limit of 1 GiB. Export fewer takes at a time.')
    }
    return [new Take(scene, name, stack, layers[0], spend)]
  })
}

function curvesOf(layer: FbxObject): FbxObject[] {
  return membersOf(layer, 'AnimationCurveNode').flatMap((curveNode) => membersOf(curveNode, 'AnimationCurve'))
}

/** In ticks: what the stack states, else what the list of takes does, else from the first key to the last. */
function rangeOf(scene: Scene, stack: FbxObject, layer: FbxObject): readonly number[] {
  const listed = childrenOf(childOf(scene.document.root, 'Takes'), 'Take').find(
    ({ values }) => values[0] === stack.name,
  )
  const stated = [
    ['LocalStart', 'LocalStop'].map((name) => stack.properties.number(name) ?? 0),
    childOf(listed, 'LocalTime')?.values.map(Number) ?? [],
  ].find(([start, stop]) => stop > start && (stop - start) / scene.ticksPerSecond < 1e6)
  if (stated) return stated
  const ticks = Float64Array.from(curvesOf(layer).flatMap(tickRange).filter(Number.isFinite)).sort()
  return [ticks.at(0) ?? 0, ticks.at(-1) ?? 0]
}
