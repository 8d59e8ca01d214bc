import * as v from 'valibot'
import { BONE_2D_PROPERTIES } from './animation.ts'
import { PHYSICS_SETTINGS } from './constraint.ts'
import { bytes, flag, floats, id, ids, named, number, optionalId, size, text } from './schema-values.ts'

const keyTimes = { times: floats, curves: bytes, handles: v.nullable(floats) }
const keys = v.object({ ...keyTimes, values: floats })
const eventValues = { int: number, float: number, string: text, volume: number, balance: number }

const timeline = v.variant('kind', [
  v.object({ kind: v.literal('bone3d'), bone: id, property: v.picklist(['position', 'rotation', 'scale']), keys }),
  v.object({ kind: v.literal('morph'), morph: id, keys }),
  v.object({ kind: v.literal('bone2d'), bone: id, property: v.picklist(BONE_2D_PROPERTIES), keys }),
  v.object({ kind: v.literal('attachment'), slot: id, times: floats, placeholders: v.array(optionalId) }),
  v.object({
    kind: v.literal('color'),
    slot: id,
    property: v.picklist(['rgba', 'rgb', 'alpha', 'rgba2', 'rgb2']),
    keys,
  }),
  v.object({
    kind: v.literal('deform'),
    attachment: id,
    keys: v.object(keyTimes),
    per: v.picklist(['vertex', 'influence']),
    offsets: floats,
  }),
  v.object({ kind: v.literal('sequence'), attachment: id, keys }),
  v.object({ kind: v.literal('drawOrder'), folder: v.nullable(ids), times: floats, orders: v.array(v.nullable(ids)) }),
  v.object({ kind: v.literal('event'), times: floats, events: v.array(v.object({ event: id, ...eventValues })) }),
  v.object({
    kind: v.literal('constraint'),
    constraint: optionalId,
    property: v.picklist(['ik', 'transform', 'position', 'spacing', 'pathMix', ...PHYSICS_SETTINGS, 'reset', 'time']),
    keys,
  }),
])

export const eventTypeSchema = v.object({ ...named, ...eventValues, audio: v.nullable(text) })

export const animationSchema = v.object({ ...named, duration: size, exported: flag, timelines: v.array(timeline) })
