import { watch } from 'vue'
import { FALLOFFS } from '../../../shared/edit/weights/brush-settings.ts'
import { useBoneTools } from './bone-tools.ts'
import { useBrush } from './brush.ts'
import { useLayout } from './layout.ts'
import { useMeshEditing } from './mesh-editing.ts'
import { useOnion } from './onion.ts'
import { usePlayback } from './playback.ts'
import { useSheet } from './sheet.ts'
import { useVertexPicking } from './vertex-picking.ts'
import { useView } from './view.ts'
import { useWeightEdits } from './weight-edits.ts'

/**
 * Brings back the layout and the tools' options from the last time, and keeps each change to them. Switches that make
 * an edit reach farther than it shows, such as mirroring and compensation, start off every time.
 */
export function rememberPreferences(): void {
  const [view, brush, boneTools] = [useView(), useBrush(), useBoneTools()]
  remember('layout', useLayout().chosen, ['side', 'inspector', 'timeline'])
  remember('view', view, ['axes', 'showsConstraints'], { axes: ['local', 'parent', 'world'] })
  remember('overlays', view.display.overlays, ['bones', 'capsules', 'anchors', 'edges', 'grid'])
  remember('playback', usePlayback(), ['loops', 'autoKey', 'showsPhysics'])
  remember('sheet', useSheet(), ['tab', 'snaps'], { tab: ['dopesheet', 'graph'] })
  remember('onion', useOnion(), ['before', 'after', 'step'])
  remember('bones', boneTools, ['snaps', 'takesImages'])
  remember('steps', boneTools.steps, ['degrees', 'scale'])
  remember('mesh', useMeshEditing(), ['softRadius'])
  remember('brush', brush, ['size'])
  remember('pen', brush.pressure, ['strength', 'size'])
  remember('stroke', brush.settings, ['strength', 'feather', 'falloff'], { falloff: Object.keys(FALLOFFS) })
  remember('weights', useWeightEdits(), ['pruneLimit', 'prunePercent', 'softRadius'])
  remember('picking', useVertexPicking(), ['shape', 'showsPies', 'pieOpacity'], { shape: ['box', 'lasso'] })
}

/** A stored value is passed over unless it is of the field's type and, if it is text, one of the field's `choices`. */
function remember<Holder extends object, Field extends keyof Holder & string>(
  group: string,
  holder: Holder,
  fields: readonly Field[],
  choices: Partial<Record<Field, readonly string[]>> = {},
): void {
  for (const field of fields) {
    const key = `sinew.${group}.${field}`
    const value = readStored(key)
    const isChoice = typeof value !== 'string' || choices[field]?.includes(value)
    if (typeof value === typeof holder[field] && isChoice) holder[field] = value as Holder[Field]
    watch(
      () => holder[field],
      (changed) => store(key, changed),
    )
  }
}

function readStored(key: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(key) ?? 'null')
  } catch {
    return null
  }
}

function store(key: string, value: unknown): void {
  try {
    localStorage.setItem(key, JSON.stringify(value))
  } catch {
    // Storage is full or forbidden. The choice still holds until the editor closes.
  }
}
