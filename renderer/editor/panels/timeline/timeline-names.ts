import { constraintChannels } from '../../../../shared/edit/animation/constraint-values.ts'
import type { CurvedTimeline } from '../../../../shared/edit/animation/targets.ts'
import type { ConstraintValue } from '../../../../shared/pose/constraint-values.ts'
import type { Timeline } from '../../../../shared/rig/animation.ts'
import { byId, findById, meshesOf } from '../../../../shared/rig/queries.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import { verbatim } from '../../i18n/language.ts'

const NAMES: Partial<Record<string, string>> = {
  rotate: 'Rotation',
  translate: 'Position',
  x: 'Position X',
  y: 'Position Y',
  inherit: 'Inherits',
  rgba: 'Tint',
  rgb: 'Tint',
  rgba2: 'Tints',
  rgb2: 'Tints',
  alpha: 'Opacity',
  ik: 'IK',
  transform: 'Mixes',
  pathMix: 'Mixes',
  strength: 'Stiffness',
  damping: 'Drag',
}

const MIX_NAMES: Partial<Record<ConstraintValue, string>> = {
  ...{ rotate: 'Rotate mix', x: 'Move mix X', y: 'Move mix Y', z: 'Move mix Z', shearY: 'Shear mix' },
  ...{ scaleX: 'Scale mix X', scaleY: 'Scale mix Y', scaleZ: 'Scale mix Z' },
  ...{ mixRotate: 'Rotate mix', mixX: 'Move mix X', mixY: 'Move mix Y' },
}

const LIGHT = ['Red', 'Green', 'Blue']
const DARK = ['Dark red', 'Dark green', 'Dark blue']
const COLOR_CHANNELS = {
  rgba: [...LIGHT, 'Opacity'],
  rgb: LIGHT,
  alpha: ['Opacity'],
  rgba2: [...LIGHT, 'Opacity', ...DARK],
  rgb2: [...LIGHT, ...DARK],
}

function wordsOf(property: string): string {
  return NAMES[property] ?? property[0].toUpperCase() + property.slice(1).replace(/[A-Z]/, ' $&')
}

export function nameOfTimeline(rig: Rig, timeline: Timeline): string {
  switch (timeline.kind) {
    case 'morph':
      return verbatim(meshesOf(rig).flatMap(({ morphs }) => findById(morphs, timeline.morph)?.name ?? [])[0])
    case 'attachment':
      return 'Attachment'
    case 'deform':
    case 'sequence':
      return `${timeline.kind === 'deform' ? 'Deform' : 'Sequence'} ${verbatim(byId(rig.attachments, timeline.attachment).name)}`
    case 'drawOrder':
      return timeline.folder ? 'Some slots' : 'All slots'
    case 'event':
      return 'Events'
    default:
      return wordsOf(timeline.property)
  }
}

/** One for each of its curves. An IK's switches have none, and null stands for a channel that has no effect. */
export function namesOfCurves(rig: Rig, timeline: CurvedTimeline): readonly (string | null)[] {
  const name = nameOfTimeline(rig, timeline)
  if (timeline.kind === 'color') return COLOR_CHANNELS[timeline.property]
  if (timeline.kind === 'constraint') {
    return constraintChannels(timeline.property, rig.space)
      .slice(0, timeline.property === 'ik' ? 2 : undefined)
      .map((value) => (value === 'shearY' && rig.space === '3d' ? null : (MIX_NAMES[value] ?? wordsOf(value))))
  }
  const isPair = timeline.kind === 'bone2d' && timeline.keys.values.length > timeline.keys.times.length
  const axes = timeline.kind === 'bone3d' ? ['X', 'Y', 'Z'] : isPair ? ['X', 'Y'] : null
  return axes?.map((axis) => `${name} ${axis}`) ?? [name]
}
