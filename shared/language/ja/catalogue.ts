import type { Catalogue } from '../translator.ts'
import commands from './commands.json' with { type: 'json' }
import desktop from './desktop.json' with { type: 'json' }
import editor from './editor.json' with { type: 'json' }
import edits from './edits.json' with { type: 'json' }
import engine from './engine.json' with { type: 'json' }
import exporting from './export.json' with { type: 'json' }
import formats from './formats.json' with { type: 'json' }
import gltf from './gltf.json' with { type: 'json' }
import joins from './joins.json' with { type: 'json' }
import panels from './panels.json' with { type: 'json' }
import properties from './properties.json' with { type: 'json' }
import spine from './spine.json' with { type: 'json' }
import viewport from './viewport.json' with { type: 'json' }
import words from './words.json' with { type: 'json' }

export const CATALOGUE: Catalogue = {
  messages: {
    ...words,
    ...commands,
    ...properties,
    ...panels,
    ...viewport,
    ...exporting,
    ...editor,
    ...desktop,
    ...spine,
    ...gltf,
    ...formats,
    ...edits,
    ...engine,
  },
  joins,
}
