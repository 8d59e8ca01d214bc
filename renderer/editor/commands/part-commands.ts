import { ArrowDown, ArrowDownToLine, ArrowUp, ArrowUpToLine, Check, CirclePlus, Combine } from '@lucide/vue'
import { Hexagon, Link, MapPin, Scissors, Spline, Trash2, Ungroup } from '@lucide/vue'
import type { Component } from 'vue'
import { count } from '../../../shared/base/words.ts'
import { stepInDrawOrder, type OrderStep } from '../../../shared/edit/parts/draw-order.ts'
import { mergeMeshes, whyNotMerged } from '../../../shared/edit/parts/merge-meshes.ts'
import { addSlot } from '../../../shared/edit/parts/placeholders.ts'
import type { ShapeKind } from '../../../shared/edit/parts/shapes.ts'
import { splitMesh, whyNotSplit } from '../../../shared/edit/parts/split-mesh.ts'
import type { Id } from '../../../shared/rig/id.ts'
import { byId, findById, placementsOf } from '../../../shared/rig/queries.ts'
import { useNotices } from '../state/notices.ts'
import { usePlayback } from '../state/playback.ts'
import { useProject } from '../state/project.ts'
import { useSelection } from '../state/selection.ts'
import { useShapes } from '../state/shapes.ts'
import { useView } from '../state/view.ts'
import { chosenArt, whyNotTraceable } from '../viewport/tools/mesh/mesh-actions.ts'
import { traceAndBind } from '../viewport/tools/parts/bind-image.ts'
import { finishDraft, SHAPE_TITLES, whyUnfinished } from '../viewport/tools/parts/draw-shape.ts'
import { removeChosenCorner } from '../viewport/tools/parts/edit-shape.ts'
import { activeSlot, boneForNewPart, needsFlatRig } from '../viewport/tools/parts/new-parts.ts'
import type { Command } from './command.ts'

function selectedSlots(): Id[] {
  const { slots, attachments } = useSelection()
  return [...slots, ...attachments.flatMap((id) => placementsOf(useProject().rig).get(id)?.slot.id ?? [])]
}

/** The selected attachments, and those that the selected slots show. The active one comes first. */
function selectedParts(): Id[] {
  const { slots, attachments } = useSelection()
  const all = [...attachments, ...slots.flatMap((slot) => usePlayback().posed().attachmentIn(slot)?.id ?? [])]
  return [...all.slice(-1), ...all.slice(0, -1)]
}

function orderCommand(step: OrderStep, title: string, icon: Component, shortcuts: string[], where: string): Command {
  return {
    id: `order.${step}`,
    title,
    description: `Draw the selected slots ${where}. In Animate, this is a key.`,
    icon,
    shortcuts,
    menu: ['Rig', 'Draw Order'],
    contexts: ['slot', 'attachment'],
    disabledReason: () =>
      needsFlatRig() ?? (selectedSlots().length === 0 ? 'Select a slot or an image first.' : undefined),
    run() {
      const moment = usePlayback().momentToEdit()
      useProject().edit(title, (rig) => stepInDrawOrder(rig, selectedSlots(), step, moment))
    },
  }
}

function shapeCommand(kind: ShapeKind, icon: Component, description: string): Command {
  return {
    id: `shape.${kind}`,
    title: `Draw ${SHAPE_TITLES[kind]}`,
    description,
    icon,
    menu: ['Rig', 'New Shape'],
    contexts: kind === 'clipping' ? ['slot'] : undefined,
    disabledReason: needsFlatRig,
    run() {
      useView().pickTool('shapes')
      useShapes().mode = kind
    },
  }
}

export const PART_COMMANDS: readonly Command[] = [
  {
    id: 'part.newSlot',
    title: 'New Slot',
    description: 'Add an empty slot on the selected bone, in front of the selected slot or of all.',
    icon: CirclePlus,
    menu: ['Rig'],
    contexts: ['bone', 'slot'],
    disabledReason: needsFlatRig,
    run() {
      const project = useProject()
      const name = findById(project.rig.bones, useSelection().bones.at(-1) ?? null)?.name ?? 'slot'
      const { rig, id } = addSlot(project.rig, name, boneForNewPart(), activeSlot()?.id)
      project.edit('New Slot', () => rig)
      useSelection().select([{ kind: 'slot', id }])
    },
  },
  shapeCommand('path', Spline, 'Draw a curve on the selected bone, for bones to follow.'),
  shapeCommand('clipping', Scissors, 'Draw a polygon that hides what lies outside it of the selected art.'),
  shapeCommand('box', Hexagon, 'Draw a polygon on the selected bone, for a game to test hits against.'),
  shapeCommand('point', MapPin, 'Mark a place and a direction on the selected bone, for a game to read.'),
  {
    id: 'shape.finish',
    title: 'Finish Shape',
    description: 'Add the shape that is being drawn to the rig. Enter does the same.',
    icon: Check,
    disabledReason: whyUnfinished,
    run: () => finishDraft(),
  },
  {
    id: 'shape.removeCorner',
    title: 'Remove Corner or Knot',
    description: 'Take the chosen corner or knot out of its shape. Delete does the same.',
    icon: Trash2,
    disabledReason: () => (useShapes().corner === undefined ? 'Click one with the Shapes tool first.' : undefined),
    run: removeChosenCorner,
  },
  orderCommand('front', 'Bring to Front', ArrowUpToLine, ['Shift+PageUp'], 'over all the others'),
  orderCommand('forward', 'Bring Forward', ArrowUp, ['PageUp', 'Mod+]'], 'one place nearer'),
  orderCommand('back', 'Send Backward', ArrowDown, ['PageDown', 'Mod+['], 'one place farther back'),
  orderCommand('rear', 'Send to Back', ArrowDownToLine, ['Shift+PageDown'], 'behind all the others'),
  {
    id: 'part.bindImage',
    title: 'Trace and Bind Image',
    description: "Make the selected image a mesh, and bind it by the bones' capsules in the pose on screen.",
    icon: Link,
    menu: ['Weights'],
    contexts: ['attachment'],
    disabledReason() {
      if (!useProject().rig.bones.some((bone) => bone.deform)) return 'Draw some bones first.'
      return whyNotTraceable() ?? (chosenArt().kind === 'region' ? undefined : 'This is a mesh already.')
    },
    run: () => traceAndBind(chosenArt().id),
  },
  {
    id: 'part.merge',
    title: 'Merge Meshes',
    description: 'Merge the selected meshes into the last one, with their materials, weights, anchors and morphs.',
    icon: Combine,
    shortcuts: ['Mod+J'],
    menu: ['Mesh'],
    contexts: ['slot', 'attachment'],
    disabledReason: () => whyNotMerged(useProject().rig, selectedParts()),
    run() {
      const project = useProject()
      usePlayback().pause()
      const ids = selectedParts()
      const { rig, warnings } = mergeMeshes(project.rig, ids, usePlayback().moment)
      project.edit('Merge Meshes', () => rig)
      useSelection().clear()
      useSelection().select([{ kind: 'attachment', id: ids[0] }])
      const done = `Merged ${count(ids.length, 'mesh', 'meshes')} into "${byId(rig.attachments, ids[0]).name}".`
      useNotices().say([done, ...warnings].join(' '))
    },
  },
  {
    id: 'part.split',
    title: 'Split by Loose Parts',
    description: 'Make a mesh of each part that hangs together, with its materials, weights, anchors and morphs.',
    icon: Ungroup,
    menu: ['Mesh'],
    contexts: ['slot', 'attachment'],
    disabledReason() {
      const { rig } = useProject()
      const parts = selectedParts()
      const mesh = parts.length === 1 ? byId(rig.attachments, parts[0]) : undefined
      return mesh?.kind === 'mesh' ? whyNotSplit(rig, mesh.id) : 'Select one mesh first.'
    },
    run() {
      const project = useProject()
      const { rig, ids } = splitMesh(project.rig, selectedParts()[0])
      project.edit('Split by Loose Parts', () => rig)
      useSelection().clear()
      useSelection().select(ids.map((id) => ({ kind: 'attachment', id })))
      useNotices().say(`Split into ${count(ids.length, 'mesh', 'meshes')}.`)
    },
  },
]
