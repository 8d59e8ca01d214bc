import { CircleDot, FlipVertical2, PenLine, Pin } from '@lucide/vue'
import { clamp } from '../../../shared/math/scalar.ts'
import { BRUSH_SIZES, useBrush } from '../state/brush.ts'
import { useView } from '../state/view.ts'
import { BRUSH_MODES } from '../viewport/tools/weights/brush-modes.ts'
import { BRUSH_TOOLS } from '../viewport/tools/weights/tools.ts'
import type { Command } from './command.ts'

const menu = ['Weights', 'Brush'] as const

function step(id: string, title: string, description: string, shortcut: string, run: () => void): Command {
  const disabledReason = (): string | undefined =>
    useView().tool === 'weights' ? undefined : 'Choose the Weights Brush first.'
  return { id: `brush.${id}`, title, description, shortcuts: [shortcut], menu, disabledReason, run }
}

function resize(factor: number): void {
  useBrush().size = clamp(Math.round(useBrush().size * factor), BRUSH_SIZES.min, BRUSH_SIZES.max)
}

function strengthen(percent: number): void {
  const { settings } = useBrush()
  settings.strength = clamp(Math.round(settings.strength * 100) + percent, 0, 100) / 100
}

function toggle<Key extends string>(
  about: Pick<Command, 'id' | 'title' | 'description' | 'icon'>,
  owner: () => Record<NoInfer<Key>, boolean>,
  key: Key,
): Command {
  return { ...about, menu, checked: () => owner()[key], run: () => (owner()[key] = !owner()[key]) }
}

export const BRUSH_COMMANDS: readonly Command[] = [
  ...BRUSH_MODES.map(({ value, label, hint }): Command => ({
    id: `brush.${value}`,
    title: `${label} Brush`,
    description: hint,
    menu,
    checked: () => useView().tool === 'weights' && useBrush().settings.mode === value,
    run() {
      useView().pickTool(BRUSH_TOOLS[0].id, BRUSH_TOOLS[0].display)
      useBrush().settings.mode = value
    },
  })),
  step('smaller', 'Smaller Brush', 'Shrink the weights brush.', '-', () => resize(1 / 1.2)),
  step('larger', 'Larger Brush', 'Enlarge the weights brush.', '=', () => resize(1.2)),
  step('weaker', 'Weaker Brush', "Lower the brush's strength by 10%.", '9', () => strengthen(-10)),
  step('stronger', 'Stronger Brush', "Raise the brush's strength by 10%.", '0', () => strengthen(10)),
  toggle(
    {
      id: 'brush.mirror',
      title: 'Paint Both Sides',
      description: "Paint across X too, with the other side's bone.",
      icon: FlipVertical2,
    },
    () => useBrush().settings,
    'mirrors',
  ),
  toggle(
    {
      id: 'brush.pin',
      title: 'Pin Painted Weights',
      description: 'Keep what is painted exactly as it is when zones change later.',
      icon: Pin,
    },
    () => useBrush().settings,
    'pins',
  ),
  toggle(
    {
      id: 'brush.pressureStrength',
      title: 'Pressure Sets Strength',
      description: 'A pen paints less when pressed lightly.',
      icon: PenLine,
    },
    () => useBrush().pressure,
    'strength',
  ),
  toggle(
    {
      id: 'brush.pressureSize',
      title: 'Pressure Sets Size',
      description: 'A pen paints narrower when pressed lightly.',
      icon: CircleDot,
    },
    () => useBrush().pressure,
    'size',
  ),
]
