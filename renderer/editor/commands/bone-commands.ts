import { Clapperboard, FlipVertical2, Image, ImageDown, Link2, Magnet, Network } from '@lucide/vue'
import { Pill, Scissors, Unlink } from '@lucide/vue'
import { EditError } from '../../../shared/base/errors.ts'
import { count } from '../../../shared/base/words.ts'
import { fitCapsules } from '../../../shared/edit/bones/add-bone.ts'
import { editBones, type BoneEditOptions } from '../../../shared/edit/bones/edit-bones.ts'
import { twinOf } from '../../../shared/edit/bones/live-mirror.ts'
import { mirrorBones } from '../../../shared/edit/bones/mirror-bones.ts'
import { reparentBones } from '../../../shared/edit/bones/reparent-bones.ts'
import { splitBones } from '../../../shared/edit/bones/split-bones.ts'
import type { Id } from '../../../shared/rig/id.ts'
import { byId } from '../../../shared/rig/queries.ts'
import { useBoneTools } from '../state/bone-tools.ts'
import { useNotices } from '../state/notices.ts'
import { usePlayback } from '../state/playback.ts'
import { useProject } from '../state/project.ts'
import { useSelection } from '../state/selection.ts'
import { useVisibility } from '../state/visibility.ts'
import type { Command } from './command.ts'

const ON_BONES = { menu: ['Rig'], contexts: ['bone'], disabledReason: needsBone } as const

function needsBone(): string | undefined {
  return useSelection().bones.length === 0 ? 'Select a bone first.' : undefined
}

function needsSetup(): string | undefined {
  return usePlayback().mode === 'setup' ? undefined : 'This is for changes to the setup pose. Switch to Setup.'
}

/** The selected bones and, with mirrored editing on, those of the other side. */
function chosenBones(): Id[] {
  const { bones } = useSelection()
  const twins = useBoneTools().options.mirror ? bones.flatMap((id) => twinOf(useProject().rig, id)?.id ?? []) : []
  return [...new Set([...bones, ...twins])]
}

function bonesToFit(): Id[] {
  const all = useProject().rig.bones.filter(({ id, deform }) => deform && !useVisibility().locked.has(id))
  return useSelection().bones.length > 0 ? chosenBones() : all.map(({ id }) => id)
}

function selectBones(ids: readonly Id[]): void {
  useSelection().select(ids.map((id) => ({ kind: 'bone', id })))
}

/** In the pose on screen, with the Keep Animations toggle. */
export function reparent(ids: readonly Id[], parent: Id | null): void {
  usePlayback().pause()
  const keep = { animations: useBoneTools().options.animations }
  useProject().edit('Change Parent', (rig) => reparentBones(rig, ids, parent, usePlayback().moment, keep))
}

function toggle(option: keyof BoneEditOptions): Pick<Command, 'menu' | 'checked' | 'run'> {
  return {
    menu: ['Rig', 'Tool Options'],
    checked: () => useBoneTools().options[option],
    run: () => (useBoneTools().options[option] = !useBoneTools().options[option]),
  }
}

export const BONE_COMMANDS: readonly Command[] = [
  {
    id: 'bone.parent',
    title: 'Parent to Last Selected',
    description: 'Hang the selected bones on the one selected last. Nothing moves.',
    icon: Link2,
    shortcuts: ['Mod+P'],
    ...ON_BONES,
    disabledReason: () =>
      useSelection().bones.length < 2 ? 'Select the children, and then Ctrl+click their new parent.' : undefined,
    run: () => reparent(useSelection().bones.slice(0, -1), useSelection().bones.at(-1) ?? null),
  },
  {
    id: 'bone.unparent',
    title: 'Clear Parent',
    description: 'Make the selected bones roots. Nothing moves.',
    icon: Unlink,
    shortcuts: ['Alt+P'],
    ...ON_BONES,
    disabledReason() {
      const areRoots = useSelection().bones.every((id) => byId(useProject().rig.bones, id).parent === null)
      return needsBone() ?? (areRoots ? 'The selected bones have no parent.' : undefined)
    },
    run: () => reparent(chosenBones(), null),
  },
  {
    id: 'bone.split',
    title: 'Split Bone',
    description: 'Cut each selected bone in the middle. The new half takes the children.',
    icon: Scissors,
    ...ON_BONES,
    run() {
      const { bones } = useSelection()
      const { rig, ids } = splitBones(useProject().rig, chosenBones())
      useProject().edit('Split Bone', () => rig)
      selectBones([...bones, ...ids.slice(0, bones.length)])
    },
  },
  {
    id: 'bone.mirror',
    title: 'Mirror Bones',
    description:
      'Make or update the other side of the selected bones and of all below them, with left and right names.',
    icon: FlipVertical2,
    shortcuts: ['Alt+M'],
    ...ON_BONES,
    run() {
      const keep = { animations: useBoneTools().options.animations }
      const { rig, ids } = mirrorBones(useProject().rig, useSelection().bones, keep)
      if (ids.length === 0) throw new EditError('These bones lie on the mirror or hold both sides. Select one side.')
      useProject().edit('Mirror Bones', () => rig)
      useNotices().say(`Mirrored ${count(ids.length, 'bone')}.`)
    },
  },
  {
    id: 'bone.fitCapsules',
    title: 'Fit Capsules',
    description:
      'Size the capsules of the selected bones, or of all, to hold their own vertices and spare other limbs.',
    icon: Pill,
    ...ON_BONES,
    disabledReason: () => (bonesToFit().length === 0 ? 'Select a bone first.' : undefined),
    run() {
      usePlayback().pause()
      const [{ moment }, before, ids] = [usePlayback(), useProject().rig, bonesToFit()]
      useProject().edit('Fit Capsules', (rig) => editBones(rig, ids, (next) => fitCapsules(next, ids, moment)))
      useNotices().say(
        useProject().rig === before ? 'The capsules fit already.' : `Fitted ${count(ids.length, 'capsule')}.`,
      )
    },
  },
  {
    id: 'bone.keepChildren',
    title: 'Keep Children in Place',
    description: 'Change a bone while its children stay where they are. In Animate, they get keys.',
    icon: Network,
    ...toggle('children'),
  },
  {
    id: 'bone.keepImages',
    title: 'Keep Images in Place',
    description: 'Change a bone while images and meshes stay where they are. Weights from zones are solved again.',
    icon: Image,
    disabledReason: needsSetup,
    ...toggle('images'),
  },
  {
    id: 'bone.keepAnimations',
    title: 'Keep Animations',
    description: 'When a setup pose or a parent changes, change the keys so that animations move as they did.',
    icon: Clapperboard,
    ...toggle('animations'),
  },
  {
    id: 'bone.liveMirror',
    title: 'Mirrored Editing',
    description: 'Repeat each change on the bone of the other side, and draw new bones in pairs.',
    icon: FlipVertical2,
    ...toggle('mirror'),
  },
  {
    id: 'bone.snap',
    title: 'Snap',
    description: 'Drag in steps. Holding Ctrl does the opposite of this toggle.',
    icon: Magnet,
    menu: ['Rig', 'Tool Options'],
    checked: () => useBoneTools().snaps,
    run: () => (useBoneTools().snaps = !useBoneTools().snaps),
  },
  {
    id: 'bone.takeImages',
    title: 'New Bones Take Images',
    description: 'Hang a loose image on the bone that is drawn along it, as for a cut-out figure.',
    icon: ImageDown,
    menu: ['Rig', 'Tool Options'],
    disabledReason: () => (useProject().rig.space === '3d' ? 'Only a 2D rig has images to hang on bones.' : undefined),
    checked: () => useBoneTools().takesImages,
    run: () => (useBoneTools().takesImages = !useBoneTools().takesImages),
  },
]
