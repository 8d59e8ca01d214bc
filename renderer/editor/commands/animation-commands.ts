import { ChevronLeft, ChevronRight, Ghost, Layers, Play, Repeat, SkipBack, SkipForward, Wind, X } from '@lucide/vue'
import { setPhysicsOptions } from '../../../shared/edit/parts.ts'
import { useMix } from '../state/mix.ts'
import { useOnion } from '../state/onion.ts'
import { usePlayback } from '../state/playback.ts'
import { useProject } from '../state/project.ts'
import { ANIMATION_LIST_COMMANDS } from './animation-list-commands.ts'
import type { Command } from './command.ts'
import { KEY_COMMANDS, needsAnimation } from './key-commands.ts'
import { POSE_COMMANDS } from './pose-commands.ts'

function needsPhysics(): string | undefined {
  return usePlayback().hasPhysics ? undefined : 'The rig has no physics constraint.'
}

function rangeEnd(id: string, title: string, shortcut: string, end: 0 | 1): Command {
  return {
    id: `play.${id}`,
    title,
    description: `Play only ${end === 0 ? 'from' : 'up to'} this frame. Shift+drag along the ruler sets both ends.`,
    shortcuts: [shortcut],
    menu: ['Animation', 'Loop Range'],
    disabledReason: needsAnimation,
    run() {
      const playback = usePlayback()
      playback.pause()
      const { frame, lastFrame, range } = playback
      if (end === 0) playback.setRange(frame, range && range[1] > frame ? range[1] : lastFrame)
      else playback.setRange(range && range[0] < frame ? range[0] : 0, frame)
    },
  }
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
  ...ANIMATION_LIST_COMMANDS,
  {
    id: 'play.onion',
    title: 'Onion Skins',
    description: 'Show the frames before the playhead in red, and those after it in green.',
    icon: Ghost,
    shortcuts: ['O'],
    menu: ['Animation'],
    disabledReason: needsAnimation,
    checked: () => useOnion().isOn,
    run: () => (useOnion().isOn = !useOnion().isOn),
  },
  ...KEY_COMMANDS,
  ...POSE_COMMANDS,
  rangeEnd('rangeStart', 'Start Loop Here', 'Shift+Home', 0),
  rangeEnd('rangeEnd', 'End Loop Here', 'Shift+End', 1),
  {
    id: 'play.clearRange',
    title: 'Clear Loop Range',
    description: 'Play the whole animation again.',
    icon: X,
    menu: ['Animation', 'Loop Range'],
    disabledReason: () => (usePlayback().range ? undefined : 'No loop range is set.'),
    run: () => (usePlayback().range = null),
  },
]
