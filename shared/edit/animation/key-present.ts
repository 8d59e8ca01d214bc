import { EditError } from '../../base/errors.ts'
import { keyAt, sampleKeys, sampleRotation } from '../../pose/sample-keys.ts'
import { keyTimesOf, type Animation, type DeformTimeline } from '../../rig/animation.ts'
import { INHERIT_MODES } from '../../rig/bone.ts'
import type { Id } from '../../rig/id.ts'
import { pointCountOf } from '../../rig/integrity-attachments.ts'
import { linearKeys, type Keys } from '../../rig/keys.ts'
import { byId, findById, meshesOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { sourceMeshOf, spriteOf } from '../../rig/shapes.ts'
import { animationAt, findTimeline, keyValue, withTimeline } from '../key-values.ts'
import type { KeyTarget, TimelineTarget } from './targets.ts'
import { indexOfKey, setKey, setStep } from '../keys.ts'
import type { Moment } from '../moment.ts'
import { showPlaceholder } from '../slots.ts'
import { assemble, placedKeysOf } from './assemble.ts'
import { constraintChannels, setupValueOf } from './constraint-values.ts'
import { channelsIn } from './ease.ts'
import { eventKeyAt, keyEvent, unkeyEvent } from './events.ts'
import { keysBetween } from './key-set.ts'
import { deleteKeys } from './move-keys.ts'
import { isCurved, isRotation, isTrigger, timelineOf } from './targets.ts'

export function isAnimated(animation: Animation, target: TimelineTarget): boolean {
  if (target.kind !== 'event' || !target.event) return timelineOf(animation, target) !== undefined
  return timelineOf(animation, target)?.events.some(({ event }) => event === target.event) ?? false
}

export function isKeyedAt(animation: Animation, target: TimelineTarget, time: number): boolean {
  if (target.kind === 'event' && target.event) return eventKeyAt(animation, target.event, time) !== undefined
  const timeline = timelineOf(animation, target)
  return timeline !== undefined && indexOfKey(keyTimesOf(timeline), time) >= 0
}

export function unkey(rig: Rig, moment: Moment, target: TimelineTarget): Rig {
  if (target.kind === 'event' && target.event) return unkeyEvent(rig, moment, target.event)
  const animation = animationAt(rig, moment)
  const timeline = timelineOf(animation, target)
  return timeline ? deleteKeys(rig, animation.id, keysBetween([timeline], moment.time, moment.time)) : rig
}

/** Keys a value as it stands at that moment, so the pose there does not change. */
export function keyPresent(rig: Rig, moment: Moment, target: TimelineTarget): Rig {
  const animation = animationAt(rig, moment)
  const { time } = moment
  if (isKeyedAt(animation, target, time)) return rig
  switch (target.kind) {
    case 'event':
      if (!target.event) throw new EditError('Select the event to key.')
      return keyEvent(rig, moment, target.event)
    case 'attachment': {
      const old = timelineOf(animation, target)
      const key = old ? keyAt(old.times, time) : -1
      const shown = old && key >= 0 ? old.placeholders[key] : byId(rig.slots, target.slot).shown
      return showPlaceholder(rig, target.slot, shown, moment)
    }
    case 'drawOrder': {
      const old = timelineOf(animation, target)
      const order = old?.orders[keyAt(old.times, time)] ?? null
      const [times, orders] = setStep(old?.times ?? new Float32Array(), old?.orders ?? [], time, order)
      return withTimeline(rig, moment, old, { kind: 'drawOrder', folder: old?.folder ?? null, times, orders })
    }
    case 'deform': {
      const old = timelineOf(animation, target)
      return withTimeline(rig, moment, old, withDeformKey(old ?? restingDeform(rig, target.attachment), time))
    }
    default:
      return keyPresentNumbers(rig, moment, target)
  }
}

function keyPresentNumbers(rig: Rig, moment: Moment, target: KeyTarget): Rig {
  const old = findTimeline(animationAt(rig, moment), target)
  if (isTrigger(target)) {
    const keys = old ? setKey(old.keys, moment.time, [0]) : linearKeys([moment.time], [0])
    return withTimeline(rig, moment, old, { ...target, keys })
  }
  const rest = restValuesOf(rig, target)
  const holdsFirstKey = target.kind === 'bone3d' || target.kind === 'morph'
  if (!old || (moment.time < old.keys.times[0] && !holdsFirstKey)) return keyValue(rig, moment, target, rest, rest)
  const { keys } = old
  const [shown, held] = [moment.time, keys.times[Math.max(0, keyAt(keys.times, moment.time))]].map((time) => {
    const values = new Float64Array(channelsIn(keys))
    const sample = isRotation(target) ? sampleRotation : sampleKeys
    sample(keys, time, values)
    return [...values]
  })
  const isIk = target.kind === 'constraint' && target.property === 'ik'
  const blended = !isCurved(old) ? 0 : isIk ? 2 : shown.length
  return keyValue(rig, moment, target, [...shown.slice(0, blended), ...held.slice(blended)], rest)
}

/** What a key holds that leaves the setup pose as it is. */
function restValuesOf(rig: Rig, target: KeyTarget): readonly number[] {
  switch (target.kind) {
    case 'bone3d':
    case 'bone2d': {
      const { setup } = byId(rig.bones, target.bone)
      if (setup.space === '3d') return target.kind === 'bone3d' ? setup[target.property] : []
      if (target.property === 'inherit') return [INHERIT_MODES.indexOf(setup.inherit)]
      const rest = target.property.startsWith('scale') ? 1 : 0
      return ['translate', 'scale', 'shear'].includes(target.property) ? [rest, rest] : [rest]
    }
    case 'morph':
      return meshesOf(rig)
        .flatMap(({ morphs }) => findById(morphs, target.morph)?.weight ?? [])
        .slice(0, 1)
    case 'color': {
      const { color, dark } = byId(rig.slots, target.slot)
      if (target.property === 'alpha') return [color[3]]
      const light = target.property.startsWith('rgba') ? color : color.slice(0, 3)
      return target.property.endsWith('2') ? [...light, ...(dark ?? [0, 0, 0])] : light
    }
    case 'sequence':
      return [0, spriteOf(byId(rig.attachments, target.attachment))?.sequence?.setupFrame ?? 0, 0]
    case 'constraint': {
      const constraint = findById(rig.constraints, target.constraint) ?? rig.constraints.find(isPhysics)
      return constraintChannels(target.property, rig.space).map((name) =>
        constraint ? setupValueOf(constraint, name) : 1,
      )
    }
  }
}

function isPhysics({ kind }: { kind: string }): boolean {
  return kind === 'physics'
}

function restingDeform(rig: Rig, id: Id): DeformTimeline {
  const attachment = byId(rig.attachments, id)
  const owner = sourceMeshOf(rig, attachment) ?? attachment
  if (rig.space === '3d' || !('binding' in owner)) throw new EditError(`"${attachment.name}" cannot have deform keys.`)
  const keys = { times: Float32Array.of(0), curves: new Uint8Array(1), handles: null }
  return { kind: 'deform', attachment: id, keys, per: 'vertex', offsets: new Float32Array(pointCountOf(owner) * 2) }
}

function withDeformKey(timeline: DeformTimeline, time: number): DeformTimeline {
  const { keys } = timeline
  if (indexOfKey(keys.times, time) >= 0) return timeline
  const key = keyAt(keys.times, time)
  const size = timeline.offsets.length / keys.times.length
  const offsets = new Float32Array(size)
  if (key >= 0) {
    const next = Math.min(key + 1, keys.times.length - 1)
    const span: Keys = {
      ...linearKeys(keys.times.subarray(key, next + 1), next > key ? [0, 1] : [0]),
      curves: keys.curves.subarray(key),
      handles: keys.handles?.subarray(key * 4) ?? null,
    }
    const progress = new Float64Array(1)
    sampleKeys(span, time, progress)
    for (let at = 0; at < size; at++) {
      const from = timeline.offsets[key * size + at]
      offsets[at] = from + progress[0] * (timeline.offsets[next * size + at] - from)
    }
  }
  const curves = Uint8Array.of(keys.curves[Math.max(0, key)])
  const added = { ...timeline, offsets, keys: { times: Float32Array.of(time), curves, handles: null } }
  return assemble(timeline, placedKeysOf(timeline).toSpliced(key + 1, 0, ...placedKeysOf(added)))
}
