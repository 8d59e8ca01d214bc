import { groupBy } from '../../../../shared/base/arrays.ts'
import { memoize } from '../../../../shared/base/memo.ts'
import { addressOf } from '../../../../shared/edit/animation/targets.ts'
import type { Timeline } from '../../../../shared/rig/animation.ts'
import type { Attachment } from '../../../../shared/rig/attachment.ts'
import type { Bone } from '../../../../shared/rig/bone.ts'
import type { Id, Named } from '../../../../shared/rig/id.ts'
import { placementsOf } from '../../../../shared/rig/queries.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import { translate } from '../../i18n/language.ts'
import type { Item } from '../../state/selection.ts'
import { toHex } from '../../viewport/colors.ts'
import { nameOfTimeline } from './timeline-names.ts'

/** CSS pixels. */
export const ROW_HEIGHT = 20

const PLAIN = '#a0a6b4'
const KIND_COLORS = { slot: '#8fd0c4', attachment: '#8fd0c4', constraint: '#d7a6ff' } as const

export interface KeyRow {
  /** A group has its owner's id, and a single timeline its address. */
  readonly id: string
  readonly name: string
  readonly color: string
  readonly timelines: readonly Timeline[]
  /** What it belongs to in the rig. */
  readonly item?: Item
  /** Undefined for a row inside a group. */
  readonly fold?: 'folded' | 'open' | 'none'
}

const meshesByMorph = memoize(
  (attachments: readonly Attachment[]) =>
    new Map(attachments.flatMap((mesh) => (mesh.kind === 'mesh' ? mesh.morphs.map(({ id }) => [id, mesh.id]) : []))),
)

const colorOf = memoize((bone: Bone) => toHex(bone.color))

function groupIdOf(rig: Rig, timeline: Timeline): string {
  if ('bone' in timeline) return timeline.bone
  if ('slot' in timeline) return timeline.slot
  if (timeline.kind === 'constraint') return timeline.constraint ?? '/physics'
  if (timeline.kind === 'event' || timeline.kind === 'drawOrder') return `/${timeline.kind}`
  const attachment =
    timeline.kind === 'morph' ? meshesByMorph(rig.attachments).get(timeline.morph) : timeline.attachment
  return placementsOf(rig).get(attachment ?? '')?.slot.id ?? attachment ?? ''
}

/** A folded row for each thing that has keys, in the order of the rig. */
export function groupsOf(rig: Rig, all: readonly Timeline[]): KeyRow[] {
  const byGroup = groupBy(all, (timeline) => groupIdOf(rig, timeline))
  const groups: KeyRow[] = []
  const add = ({ id, name }: Named, color: string, item?: Item): void => {
    const timelines = byGroup.get(id)
    if (timelines)
      groups.push({ id, name, color, timelines, item, fold: item || timelines.length > 1 ? 'folded' : 'none' })
  }
  add({ id: '/event', name: translate('Events') }, '#ffcf5c')
  add({ id: '/drawOrder', name: translate('Draw order') }, PLAIN)
  for (const bone of rig.bones) add(bone, colorOf(bone), { kind: 'bone', id: bone.id })
  for (const kind of ['slot', 'attachment', 'constraint'] as const) {
    for (const thing of rig[`${kind}s`]) add(thing, KIND_COLORS[kind], { kind, id: thing.id })
  }
  add({ id: '/physics', name: translate('All physics') }, KIND_COLORS.constraint)
  return groups
}

export function rowsOf(rig: Rig, groups: readonly KeyRow[], unfolded: ReadonlySet<string>): KeyRow[] {
  const rows: KeyRow[] = []
  for (const group of groups) {
    const isOpen = group.fold === 'folded' && unfolded.has(group.id)
    rows.push(isOpen ? { ...group, fold: 'open' } : group)
    if (!isOpen) continue
    const { color, item } = group
    for (const timeline of group.timelines) {
      rows.push({
        id: addressOf(timeline),
        name: translate(nameOfTimeline(rig, timeline)),
        color,
        item,
        timelines: [timeline],
      })
    }
  }
  return rows
}

const idsOf = memoize((items: readonly Item[]): ReadonlySet<Id> => new Set(items.map(({ id }) => id)))

/** Whether a group holds the keys of any of the items, which are all of one kind. */
export function isAbout(rig: Rig, group: KeyRow, items: readonly Item[]): boolean {
  const kind = items.at(0)?.kind
  if (group.id === '/event') return kind === 'event'
  if (group.id === '/drawOrder') return kind === 'slot'
  if (kind !== 'attachment' || group.item?.kind !== 'slot') return idsOf(items).has(group.id)
  return items.some(({ id }) => placementsOf(rig).get(id)?.slot.id === group.id)
}

/** The smallest of 1, 2, 5, 10, 20, … or of their tenths, that is at least `least`. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least))
  return power * ([1, 2, 5].find((step) => step * power >= least) ?? 10)
}
