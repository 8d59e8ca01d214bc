import { Diamond, DiamondMinus, DiamondPlus, ListFilter, Magnet, Maximize2, StepBack, StepForward } from '@lucide/vue'
import { EditError } from '../../../shared/base/errors.ts'
import { count } from '../../../shared/base/words.ts'
import { shapeCurves, type CurveShape } from '../../../shared/edit/animation/curve-shapes.ts'
import { countKeys, keysBetween, neighbourKeyTime } from '../../../shared/edit/animation/key-set.ts'
import { keyPresent, unkey } from '../../../shared/edit/animation/key-present.ts'
import {
  copiedForBones,
  copyKeys,
  deleteKeys,
  pasteKeys,
  retimeKeys,
} from '../../../shared/edit/animation/move-keys.ts'
import type { CopiedKeys } from '../../../shared/edit/animation/move-keys.ts'
import { addressOf, isCurved } from '../../../shared/edit/animation/targets.ts'
import { withPoseKeyed } from '../../../shared/edit/animation/unkeyed.ts'
import { animationAt, removeBoneKeys } from '../../../shared/edit/key-values.ts'
import type { Moment } from '../../../shared/edit/moment.ts'
import { keyBones } from '../../../shared/edit/pose-bones.ts'
import type { Id } from '../../../shared/rig/id.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { targetsOfItem } from '../panels/timeline/item-targets.ts'
import { useNotices } from '../state/notices.ts'
import { usePlayback } from '../state/playback.ts'
import { useProject } from '../state/project.ts'
import { useSelection } from '../state/selection.ts'
import { useSheetView } from '../state/sheet-view.ts'
import { useSheet } from '../state/sheet.ts'
import type { Command } from './command.ts'
import { needsSelectedBone } from './edit-commands.ts'

export function needsAnimation(): string | undefined {
  const playback = usePlayback()
  if (playback.mode === 'setup') return 'Switch to Animate first.'
  return playback.animation ? undefined : 'Add an animation first.'
}

/** One undo step that changes the keys of the animation on screen, whether auto key is on or off. */
export function editKeys(label: string, edit: (rig: Rig, moment: Moment, animation: Id) => Rig): void {
  const moment = usePlayback().momentToEdit()
  useProject().edit(label, (rig) => edit(rig, moment, animationAt(rig, moment).id), { editsKeys: true })
}

function needsKeys(): string | undefined {
  return needsAnimation() ?? (useSheet().keys.size === 0 ? 'Select keys in the timeline first.' : undefined)
}

function needsCopiedKeys(): string | undefined {
  return needsAnimation() ?? (useSheet().copiedKeys.length === 0 ? 'Copy keys first.' : undefined)
}

function needsKeyable(): string | undefined {
  const { items } = useSelection()
  const isKeyable = items.some(({ kind }) => kind !== 'anchor' && kind !== 'material')
  return isKeyable ? undefined : 'Select a bone, a slot, a constraint or an event first.'
}

function keySelection(rig: Rig, moment: Moment): Rig {
  const { items, bones } = useSelection()
  const posed = withPoseKeyed(rig, useProject().unkeyedPose)
  const targets = items.flatMap((item) => targetsOfItem(posed, animationAt(posed, moment), item))
  return targets.reduce((next, target) => keyPresent(next, moment, target), keyBones(posed, bones, moment))
}

function unkeySelection(rig: Rig, moment: Moment): Rig {
  const { items, bones } = useSelection()
  const targets = items.flatMap((item) => targetsOfItem(rig, animationAt(rig, moment), item))
  return targets.reduce((next, target) => unkey(next, moment, target), removeBoneKeys(rig, moment, bones))
}

function copy(): void {
  const [sheet, { animation }] = [useSheet(), usePlayback()]
  if (animation) sheet.copiedKeys = copyKeys(animation, sheet.keys)
  useNotices().say(`Copied ${count(countKeys(sheet.keys), 'key')}.`)
}

function paste(copied: CopiedKeys): void {
  editKeys('Paste Keys', (rig, { time }, id) => useSheet().follow(pasteKeys(rig, id, copied, time)))
}

function remove(label: string): void {
  editKeys(label, (rig, _, id) => deleteKeys(rig, id, useSheet().keys))
}

function jumpToKey(direction: 1 | -1): void {
  const playback = usePlayback()
  playback.pause()
  const { frameRate } = useProject().rig
  const time = neighbourKeyTime(useSheet().timelines, (playback.frame + direction * 0.501) / frameRate, direction)
  if (time !== undefined) playback.goTo(time * frameRate)
}

function curve(shape: CurveShape, title: string, description: string): Command {
  return {
    id: `curve.${shape}`,
    title,
    description,
    menu: ['Animation', 'Curve'],
    disabledReason: needsKeys,
    run() {
      const { keys, timelines } = useSheet()
      if (!timelines.some((timeline) => isCurved(timeline) && keys.has(addressOf(timeline)))) {
        throw new EditError('These keys switch from one thing to the next, so they have no curve.')
      }
      editKeys('Change Curve', (rig, _, id) => shapeCurves(rig, id, keys, shape))
    },
  }
}

export const CURVE_COMMANDS: readonly Command[] = [
  curve('stepped', 'Stepped', 'Hold each selected key until the next.'),
  curve('linear', 'Linear', 'Go from each selected key to the next at an even speed.'),
  curve('bezier', 'Bézier', 'Pass smoothly through the selected keys, with handles to drag in the graph.'),
  curve('easeIn', 'Ease In', 'Leave each selected key slowly.'),
  curve('easeOut', 'Ease Out', 'Reach the key after each selected key slowly.'),
  curve('easeInOut', 'Ease In and Out', 'Leave each selected key slowly, and reach the next slowly.'),
  curve('anticipate', 'Anticipate', 'Draw back from each selected key before going on.'),
  curve('overshoot', 'Overshoot', 'Go past the key after each selected key, and settle on it.'),
]

function inKeysMenu(
  id: string,
  title: string,
  description: string,
  rest: Pick<Command, 'run'> & Partial<Command>,
): Command {
  return { id: `keys.${id}`, title, description, menu: ['Animation', 'Keys'], disabledReason: needsKeys, ...rest }
}

export const KEY_COMMANDS: readonly Command[] = [
  {
    id: 'key.set',
    title: 'Key Selected',
    description: 'Key the unkeyed pose, and hold what is selected as it stands on this frame.',
    icon: DiamondPlus,
    shortcuts: ['K'],
    disabledReason: () => needsAnimation() ?? (useProject().unkeyedPose ? undefined : needsKeyable()),
    run: () => editKeys('Key', keySelection),
  },
  {
    id: 'key.remove',
    title: 'Remove Keys',
    description: 'Remove the keys that what is selected has on this frame.',
    icon: DiamondMinus,
    shortcuts: ['Shift+K'],
    disabledReason: () => needsAnimation() ?? needsKeyable(),
    run: () => editKeys('Remove Keys', unkeySelection),
  },
  {
    id: 'key.auto',
    title: 'Auto Key',
    description: 'Key every change. Off, a change is only tried out, and is dropped unless you key it on that frame.',
    icon: Diamond,
    menu: ['Animation'],
    checked: () => usePlayback().autoKey,
    run: () => (usePlayback().autoKey = !usePlayback().autoKey),
  },
  inKeysMenu('previous', 'Previous Key', 'Move the playhead to the listed key before it.', {
    icon: StepBack,
    shortcuts: [','],
    disabledReason: needsAnimation,
    run: () => jumpToKey(-1),
  }),
  inKeysMenu('next', 'Next Key', 'Move the playhead to the listed key after it.', {
    icon: StepForward,
    shortcuts: ['.'],
    disabledReason: needsAnimation,
    run: () => jumpToKey(1),
  }),
  inKeysMenu('selectAll', 'Select All Keys', 'Select every key that the timeline lists.', {
    disabledReason: needsAnimation,
    run: () => useSheet().selectKeys(keysBetween(useSheet()[useSheet().tab === 'graph' ? 'graphed' : 'timelines'])),
  }),
  inKeysMenu('cut', 'Cut Keys', 'Copy the selected keys, and delete them.', {
    run() {
      copy()
      remove('Cut Keys')
    },
  }),
  inKeysMenu('copy', 'Copy Keys', 'Copy the selected keys, for this animation or another.', { run: copy }),
  inKeysMenu('paste', 'Paste Keys', 'Put the copied keys at the playhead.', {
    disabledReason: needsCopiedKeys,
    run: () => paste(useSheet().copiedKeys),
  }),
  inKeysMenu('pasteOnBones', 'Paste Keys on Selected Bones', "Give one bone's copied keys to the selected bones.", {
    disabledReason: () => needsCopiedKeys() ?? needsSelectedBone(),
    run: () => paste(copiedForBones(useSheet().copiedKeys, useSelection().bones)),
  }),
  inKeysMenu('delete', 'Delete Keys', 'Remove the selected keys.', { run: () => remove('Delete Keys') }),
  inKeysMenu('align', 'Move Keys to Whole Frames', 'Move each selected key to the nearest frame.', {
    run: () =>
      editKeys('Move Keys', (rig, _, id) => {
        const onFrame = (time: number): number => Math.round(time * rig.frameRate) / rig.frameRate
        return useSheet().follow(retimeKeys(rig, id, useSheet().keys, onFrame))
      }),
  }),
  inKeysMenu('snap', 'Snap to Frames', 'Keep dragged keys on whole frames.', {
    icon: Magnet,
    disabledReason: needsAnimation,
    checked: () => useSheet().snaps,
    run: () => (useSheet().snaps = !useSheet().snaps),
  }),
  inKeysMenu('filter', 'Filter by Selection', 'List only the keys of what is selected in the rig.', {
    icon: ListFilter,
    disabledReason: needsAnimation,
    checked: () => useSheet().filters,
    run: () => (useSheet().filters = !useSheet().filters),
  }),
  inKeysMenu('fit', 'Fit Timeline', 'Zoom the timeline to show the whole animation.', {
    icon: Maximize2,
    disabledReason: needsAnimation,
    run: () => useSheetView().fit(),
  }),
  ...CURVE_COMMANDS,
]
