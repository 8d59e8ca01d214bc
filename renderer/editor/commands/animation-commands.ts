import { ChevronLeft, ChevronRight, DiamondMinus, DiamondPlus, Play, Plus, Repeat } from '@lucide/vue'
import { SkipBack, SkipForward, Trash2, Layers, Wind } from '@lucide/vue'
import { addAnimation, removeAnimation } from '../../../shared/edit/animations.ts'
import { animationAt, removeBoneKeys } from '../../../shared/edit/key-values.ts'
import type { Moment } from '../../../shared/edit/moment.ts'
import { setPhysicsOptions } from '../../../shared/edit/parts.ts'
import { keyBones } from '../../../shared/edit/pose-bones.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { useMix } from '../state/mix.ts'
import { usePlayback } from '../state/playback.ts'
import { useProject } from '../state/project.ts'
import { useSelection } from '../state/selection.ts'
import type { Command } from './command.ts'
import { needsSelectedBone } from './edit-commands.ts'

function needsAnimation(): string | undefined {
  const playback = usePlayback()
  if (playback.mode === 'setup') return 'Switch to Animate first.'
  return playback.animation ? undefined : 'Add an animation first.'
}

function needsPhysics(): string | undefined {
  return usePlayback().hasPhysics ? undefined : 'The rig has no physics constraint.'
}

function editAnimation(label: string, edit: (rig: Rig, moment: Moment) => Rig): void {
  const moment = usePlayback().momentToEdit()
  useProject().edit(label, (rig) => edit(rig, moment))
}

function jump(id: string, title: string, shortcut: string, icon: Command['icon'], frameOf: () => number): Command {
  return {
    id: `play.${id}`,
    title,
    description: `Move the playhead to the ${title.toLowerCase()}.`,
    icon,
    shortcuts: [shortcut],
    disabledReason: needsAnimation,
    run() {
      usePlayback().pause()
      usePlayback().goTo(frameOf())
    },
  }
}

export const ANIMATION_COMMANDS: readonly Command[] = [
  {
    id: 'mode.toggle',
    title: 'Animate Mode',
    description: 'Switch between changing the setup pose and keying animations.',
    shortcuts: ['Shift+A'],
    checked: () => usePlayback().mode === 'animate',
    run: () => usePlayback().setMode(usePlayback().mode === 'setup' ? 'animate' : 'setup'),
  },
  {
    id: 'play.toggle',
    title: 'Play or Pause',
    description: 'Play the animation, or stop where it is.',
    icon: Play,
    shortcuts: ['Space'],
    label: () => (usePlayback().isPlaying ? 'Pause' : 'Play'),
    disabledReason: () => (useProject().rig.animations.length === 0 ? 'The rig has no animation yet.' : undefined),
    run() {
      const playback = usePlayback()
      const wasPlaying = playback.isPlaying
      playback.setMode('animate')
      if (!wasPlaying) playback.play()
    },
  },
  jump('first', 'First Frame', 'Home', SkipBack, () => 0),
  jump('previous', 'Previous Frame', 'ArrowLeft', ChevronLeft, () => usePlayback().frame - 1),
  jump('next', 'Next Frame', 'ArrowRight', ChevronRight, () => usePlayback().frame + 1),
  jump('last', 'Last Frame', 'End', SkipForward, () => usePlayback().lastFrame),
  {
    id: 'play.loop',
    title: 'Loop',
    description: 'Start again at the end of the animation.',
    icon: Repeat,
    checked: () => usePlayback().loops,
    run: () => (usePlayback().loops = !usePlayback().loops),
  },
  {
    id: 'play.mix',
    title: 'Mix Animations',
    description: 'Try several animations on tracks, with cross-fades, as a game plays them.',
    icon: Layers,
    disabledReason: needsAnimation,
    checked: () => useMix().isOpen,
    run: () => (useMix().isOpen ? useMix().close() : useMix().open()),
  },
  {
    id: 'play.physics',
    title: 'Simulate Physics',
    description: 'Show what physics constraints add to the animation.',
    icon: Wind,
    disabledReason: needsPhysics,
    checked: () => usePlayback().showsPhysics,
    run: () => (usePlayback().showsPhysics = !usePlayback().showsPhysics),
  },
  {
    id: 'play.smoothPhysics',
    title: 'Smooth Physics Steps',
    description: 'Blend between the steps of the simulation, as Spine 4.3 does. Off, it plays as in 4.2.',
    disabledReason: needsPhysics,
    checked: () => useProject().rig.physics.interpolate,
    run: () =>
      useProject().edit('Change Physics', (rig) => setPhysicsOptions(rig, { interpolate: !rig.physics.interpolate })),
  },
  {
    id: 'animation.add',
    title: 'New Animation',
    description: 'Add an empty animation.',
    icon: Plus,
    run() {
      const project = useProject()
      project.edit('New Animation', addAnimation)
      usePlayback().pause()
      usePlayback().choose(project.rig.animations[project.rig.animations.length - 1].id)
    },
  },
  {
    id: 'animation.delete',
    title: 'Delete Animation',
    description: 'Remove the animation that is shown.',
    icon: Trash2,
    disabledReason: needsAnimation,
    run: () => editAnimation('Delete Animation', (rig, moment) => removeAnimation(rig, animationAt(rig, moment).id)),
  },
  {
    id: 'key.set',
    title: 'Key Selected Bones',
    description: 'Hold the selected bones as they stand on this frame.',
    icon: DiamondPlus,
    shortcuts: ['K'],
    disabledReason: () => needsAnimation() ?? needsSelectedBone(),
    run: () => editAnimation('Key Bones', (rig, moment) => keyBones(rig, useSelection().bones, moment)),
  },
  {
    id: 'key.remove',
    title: 'Remove Keys',
    description: "Remove the selected bones' keys on this frame.",
    icon: DiamondMinus,
    shortcuts: ['Shift+K'],
    disabledReason: () => needsAnimation() ?? needsSelectedBone(),
    run: () => editAnimation('Remove Keys', (rig, moment) => removeBoneKeys(rig, moment, useSelection().bones)),
  },
]
