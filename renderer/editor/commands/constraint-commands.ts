import { ArrowDownUp, Crosshair, Flame, Link, Magnet, Move3d, Route, SlidersHorizontal, Waves, Wind } from '@lucide/vue'
import { EditError } from '../../../shared/base/errors.ts'
import { count } from '../../../shared/base/words.ts'
import { bakeAndReport } from '../../../shared/edit/bake/bake-constraints.ts'
import { addIk } from '../../../shared/edit/constraints/add-ik.ts'
import { addPath } from '../../../shared/edit/constraints/add-path.ts'
import { addPhysics, addSwingingChain, physicsChainOf } from '../../../shared/edit/constraints/add-physics.ts'
import { addSlider } from '../../../shared/edit/constraints/add-slider.ts'
import { addTransform } from '../../../shared/edit/constraints/add-transform.ts'
import { matchOffsets } from '../../../shared/edit/constraints/match.ts'
import { orderProblems, withRightOrder } from '../../../shared/edit/constraints/order.ts'
import { ikChainOf, slotsWithPaths, type Added } from '../../../shared/edit/constraints/valid.ts'
import type { Moment } from '../../../shared/edit/moment.ts'
import type { Constraint } from '../../../shared/rig/constraint.ts'
import type { Id } from '../../../shared/rig/id.ts'
import { byId, findById } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { useNotices } from '../state/notices.ts'
import { usePlayback } from '../state/playback.ts'
import { useProject } from '../state/project.ts'
import { useSelection } from '../state/selection.ts'
import { useTargetPicking } from '../state/target-picking.ts'
import type { Command } from './command.ts'
import { needsSelectedBone } from './edit-commands.ts'

type Add = (rig: Rig, bones: readonly Id[], target: Id | null, moment: Moment) => Added

const MENU = ['Rig', 'Constraints'] as const

export function selectedConstraints(kind?: Constraint['kind']): Constraint[] {
  const { constraints } = useProject().rig
  const selected = useSelection().items.flatMap(({ id }) => findById(constraints, id) ?? [])
  return selected.filter((constraint) => kind === undefined || constraint.kind === kind)
}

function selectConstraints(ids: readonly Id[]): void {
  useSelection().select(ids.map((id) => ({ kind: 'constraint', id })))
}

function keep(label: string, rig: Rig, ids: readonly Id[]): void {
  useProject().edit(label, () => rig, { editsKeys: true })
  selectConstraints(ids)
}

function askForTarget(label: string, title: string, add: Add, kind: 'bone' | 'path' = 'bone'): void {
  const { rig } = useProject()
  const { bones } = useSelection()
  useTargetPicking().begin({
    ...{ title, kind, otherwise: kind === 'bone' ? 'Make a new target' : 'Make a path along the bones' },
    choices: kind === 'bone' ? rig.bones.filter(({ id }) => !bones.includes(id)) : slotsWithPaths(rig),
    pick(target) {
      usePlayback().pause()
      const added = add(rig, bones, target, usePlayback().moment)
      keep(label, added.rig, [added.id])
      const made = byId(added.rig.constraints, added.id)
      if (made.kind === 'transform' && made.mixes.rotate === 0) {
        useNotices().say('Raise a mix to see it act. Match Offsets first keeps the bones where they are.')
      }
    },
  })
}

function needsFlatRig(): string | undefined {
  return useProject().rig.space === '3d' ? 'Path and slider constraints are for 2D rigs.' : undefined
}

function needsLimb(): string | undefined {
  try {
    ikChainOf(useProject().rig, useSelection().bones)
    return undefined
  } catch (error) {
    if (error instanceof EditError) return error.message
    throw error
  }
}

function needsConstraint(): string | undefined {
  return selectedConstraints().length === 0 ? 'Select a constraint first.' : undefined
}

function bake(animations?: readonly Id[]): void {
  const [project, notices, playback] = [useProject(), useNotices(), usePlayback()]
  playback.pause()
  const constraints = selectedConstraints().map(({ id }) => id)
  const skins = playback.activeSkins.flatMap((id) => findById(project.rig.skins, id)?.name ?? [])
  const { rig, warnings } = bakeAndReport(project.rig, { constraints, animations, skins })
  project.edit('Bake to Keys', () => rig, { editsKeys: true })
  const what = count(constraints.length, 'constraint')
  if (warnings.length > 0) void notices.ask('Bake to Keys', warnings)
  else if (!animations || !findById(rig.constraints, constraints[0]))
    notices.say(`Replaced ${what} with keys in every animation.`)
  else notices.say(`Baked ${what} to keys in "${byId(rig.animations, animations[0]).name}".`)
}

export const CONSTRAINT_COMMANDS: readonly Command[] = [
  {
    id: 'constraint.addIk',
    title: 'Add IK Constraint',
    description: 'Make the selected bones reach for a target.',
    icon: Crosshair,
    menu: MENU,
    contexts: ['bone'],
    disabledReason: () => needsSelectedBone() ?? needsLimb(),
    run: () => askForTarget('Add IK Constraint', 'What should the bones reach for?', addIk),
  },
  {
    id: 'constraint.addTransform',
    title: 'Add Transform Constraint',
    description: 'Make the selected bones copy the rotation, position or scale of another.',
    icon: Move3d,
    menu: MENU,
    contexts: ['bone'],
    disabledReason: needsSelectedBone,
    run: () => askForTarget('Add Transform Constraint', 'What should the bones follow?', addTransform),
  },
  {
    id: 'constraint.addPath',
    title: 'Add Path Constraint',
    description: 'Lay the selected bones along a path.',
    icon: Route,
    menu: MENU,
    contexts: ['bone'],
    disabledReason: () => needsFlatRig() ?? needsSelectedBone(),
    run: () => askForTarget('Add Path Constraint', 'Which path should the bones follow?', addPath, 'path'),
  },
  {
    id: 'constraint.addSlider',
    title: 'Add Slider Constraint',
    description: 'Lay an animation over the pose, at a time that the selected bone or a key chooses.',
    icon: SlidersHorizontal,
    menu: MENU,
    disabledReason: () =>
      needsFlatRig() ??
      (useProject().rig.animations.length === 0 ? 'Add the animation to slide through first.' : undefined),
    run() {
      const { rig } = useProject()
      const driver = useSelection().bones.at(-1) ?? null
      useTargetPicking().begin({
        ...{ title: 'Which animation should the slider play?', kind: 'animation', choices: rig.animations },
        pick(animation) {
          const added = addSlider(rig, animation ?? '', driver)
          keep('Add Slider Constraint', added.rig, [added.id])
        },
      })
    },
  },
  {
    id: 'constraint.addPhysics',
    title: 'Add Physics Constraint',
    description: 'Let each selected bone trail behind its pose on a spring.',
    icon: Wind,
    menu: MENU,
    disabledReason: needsSelectedBone,
    run() {
      const { rig, ids } = addPhysics(useProject().rig, useSelection().bones)
      keep('Add Physics Constraint', rig, ids)
    },
  },
  {
    id: 'constraint.addChain',
    title: 'Make Swinging Chain',
    description: 'Give physics to the selected bones and all below them, for a cape, hair or a flail.',
    icon: Waves,
    menu: MENU,
    contexts: ['bone'],
    disabledReason: needsSelectedBone,
    run() {
      const { rig, ids } = addSwingingChain(useProject().rig, useSelection().bones)
      keep('Make Swinging Chain', rig, ids)
    },
  },
  {
    id: 'constraint.selectChain',
    title: 'Select Whole Chain',
    description: 'Select all the physics constraints of this chain, to change them together.',
    icon: Link,
    menu: MENU,
    contexts: ['constraint'],
    disabledReason: () =>
      selectedConstraints('physics').length === 0 ? 'Select a physics constraint first.' : undefined,
    run() {
      const own = selectedConstraints('physics').map(({ id }) => id)
      const chain = new Set(own.flatMap((id) => physicsChainOf(useProject().rig, id)))
      selectConstraints([...[...chain].filter((id) => !own.includes(id)), ...own])
    },
  },
  {
    id: 'constraint.match',
    title: 'Match Offsets',
    description: "Set a transform constraint's offsets so that its first bone stays as it is posed now.",
    icon: Magnet,
    menu: MENU,
    contexts: ['constraint'],
    disabledReason: () =>
      selectedConstraints('transform').length === 0 ? 'Select a transform constraint first.' : undefined,
    run() {
      const moment = usePlayback().momentToEdit()
      const ids = selectedConstraints('transform').map(({ id }) => id)
      // The pose on screen may hold changes that are not keyed.
      const { constraints } = ids.reduce((next, id) => matchOffsets(next, id, moment), useProject().shownRig)
      useProject().edit('Match Offsets', (rig) => (rig.constraints === constraints ? rig : { ...rig, constraints }))
    },
  },
  {
    id: 'constraint.fixOrder',
    title: 'Fix Constraint Order',
    description: 'Run each constraint after those that move its input.',
    icon: ArrowDownUp,
    menu: MENU,
    contexts: ['constraint'],
    disabledReason: () => (orderProblems(useProject().rig).length === 0 ? 'The order is right.' : undefined),
    run: () => useProject().edit('Fix Constraint Order', withRightOrder),
  },
  {
    id: 'constraint.bake',
    title: 'Bake to Keys in This Animation',
    description: 'Key the motion that the selected constraints give, and switch them off in this animation.',
    icon: Flame,
    menu: MENU,
    contexts: ['constraint'],
    disabledReason: () =>
      needsConstraint() ?? (usePlayback().animation ? undefined : 'Switch to Animate and choose an animation first.'),
    run: () => bake([usePlayback().animation?.id ?? '']),
  },
  {
    id: 'constraint.bakeAll',
    title: 'Bake to Keys in All Animations',
    description: 'Key the motion that the selected constraints give in every animation, and delete them.',
    icon: Flame,
    menu: MENU,
    contexts: ['constraint'],
    disabledReason: needsConstraint,
    run: () => bake(),
  },
]
