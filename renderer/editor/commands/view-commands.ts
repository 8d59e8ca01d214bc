import { Anchor, Bone, Box, Circle, Crosshair, Globe, Grid3x3, Image, Keyboard, Palette } from '@lucide/vue'
import { Pill, Scan, Search, Spline } from '@lucide/vue'
import type { Component } from 'vue'
import { useLayout } from '../state/layout.ts'
import { useProject } from '../state/project.ts'
import { TRIAL_TOOL, useTrial } from '../state/trial.ts'
import { useView, type Overlay, type Shading } from '../state/view.ts'
import { frameAll, frameSelection } from '../viewport/framing.ts'
import { lookFrom, type Side } from '../viewport/orbit.ts'
import type { Tool } from '../viewport/tools/tool.ts'
import { TOOLS } from '../viewport/tools/tools.ts'
import type { Command } from './command.ts'
import { keymap } from './keymaps.ts'

function toolCommand(tool: Tool): Command {
  return {
    id: `tool.${tool.id}`,
    title: tool.title,
    description: tool.description,
    icon: tool.icon,
    shortcuts: [tool.shortcut],
    disabledReason: () => tool.disabledReason?.(),
    checked: () => useView().tool === tool.id,
    run: () => useView().pickTool(tool.id, tool.display),
  }
}

function needsDepth(): string | undefined {
  return useProject().rig.space === '2d' ? 'A 2D rig is always seen from the front.' : undefined
}

function shading(id: Shading, title: string, digit: number, icon: Component, description: string): Command {
  return {
    id: `shading.${id}`,
    title,
    description,
    icon,
    shortcuts: [`Alt+${digit}`],
    checked: () => useView().display.shading === id,
    run: () => (useView().display.shading = id),
  }
}

function overlay(id: Overlay, title: string, icon: Component, description: string): Command {
  const checked = (): boolean => useView().display.overlays[id]
  return {
    id: `show.${id}`,
    title,
    description,
    icon,
    checked,
    run: () => (useView().display.overlays[id] = !checked()),
  }
}

function side(id: Side, title: string, shortcut: string): Command {
  return {
    id: `view.${id}`,
    title,
    description: `Look at the model from the ${id}.`,
    shortcuts: [shortcut],
    disabledReason: needsDepth,
    run: () => (useView().orbit = lookFrom(useView().orbit, id)),
  }
}

export const VIEW_COMMANDS: readonly Command[] = [
  ...TOOLS.map(toolCommand),
  shading('textured', 'Textured Shading', 1, Image, 'Show materials and textures.'),
  shading('solid', 'Solid Shading', 2, Circle, 'Show the shape in plain clay.'),
  shading('wireframe', 'Wireframe Shading', 3, Globe, 'Show only the edges, and see through the model.'),
  shading(
    'weights',
    'Weight Shading',
    4,
    Palette,
    "Colour each vertex by its bones, or by the selected bone's weight.",
  ),
  overlay('bones', 'Show Bones', Bone, 'Draw the skeleton over the model, and in 2D the paths, clipping and boxes.'),
  overlay('capsules', 'Show Capsules', Pill, 'Draw the zone round each bone.'),
  overlay('anchors', 'Show Anchors', Anchor, 'Draw the anchor shells, see-through.'),
  overlay('edges', 'Show Edges', Spline, "Draw the mesh's edges over its surface."),
  overlay('grid', 'Show Grid', Grid3x3, 'Draw the floor.'),
  {
    id: 'show.constraints',
    title: 'Show Constraints',
    description: 'Mark targets, chains, joint limits and physics on the bones.',
    icon: Crosshair,
    menu: ['View'],
    checked: () => useView().showsConstraints,
    run: () => (useView().showsConstraints = !useView().showsConstraints),
  },
  {
    id: 'view.flipCharacter',
    title: 'Flip Character',
    description: 'Face the character the other way while trying its physics. It works during a drag too.',
    shortcuts: ['Shift+T'],
    disabledReason: () => (useView().tool === TRIAL_TOOL ? undefined : 'Pick the Try Physics tool first.'),
    run: () => useTrial().flip(),
  },
  side('front', 'Front View', '1'),
  side('back', 'Back View', 'Shift+1'),
  side('right', 'Right View', '3'),
  side('left', 'Left View', 'Shift+3'),
  side('top', 'Top View', '7'),
  side('bottom', 'Bottom View', 'Shift+7'),
  {
    id: 'view.orthographic',
    title: 'Orthographic',
    description: 'Switch perspective off or on.',
    icon: Box,
    shortcuts: ['5'],
    disabledReason: needsDepth,
    checked: () => useView().orbit.projection !== 'perspective',
    run() {
      const { orbit } = useView()
      useView().orbit = { ...orbit, projection: orbit.projection === 'perspective' ? 'orthographic' : 'perspective' }
    },
  },
  {
    id: 'view.frameAll',
    title: 'Frame All',
    description: 'Fit the whole model in the viewport.',
    icon: Scan,
    shortcuts: ['Shift+F', 'Mod+Shift+F'],
    run: frameAll,
  },
  {
    id: 'view.frameSelection',
    title: 'Frame Selection',
    description: 'Fit what is selected in the viewport, or everything when nothing is.',
    shortcuts: ['F'],
    run: frameSelection,
  },
  {
    id: 'view.resetLayout',
    title: 'Reset Layout',
    description: 'Give the panels their usual sizes again.',
    menu: ['View'],
    run: () => useLayout().reset(),
  },
  {
    id: 'help.palette',
    title: 'Search Commands',
    description: 'Find any command by its name.',
    icon: Search,
    shortcuts: ['Mod+K', 'F3'],
    always: true,
    run: () => (useView().isPaletteOpen = true),
  },
  ...(['spine', 'blender'] as const).map((preset): Command => {
    const name = preset === 'spine' ? 'Spine' : 'Blender'
    return {
      id: `keys.${preset}`,
      title: `Keys Like ${name}`,
      description: `Use the shortcuts that ${name} has.`,
      menu: ['Help'],
      always: true,
      checked: () => keymap.value === preset,
      run: () => (keymap.value = preset),
    }
  }),
  {
    id: 'help.shortcuts',
    title: 'Mouse and Keys',
    description: 'List the mouse gestures and every shortcut.',
    icon: Keyboard,
    shortcuts: ['F1'],
    always: true,
    run: () => (useView().isShortcutListOpen = true),
  },
]
