import type { Catalogue } from '../translator.ts'
import commands from './commands.json'
import desktop from './desktop.json'
import editor from './editor.json'
import edits from './edits.json'
import engine from './engine.json'
import exporting from './export.json'
import formats from './formats.json'
import gltf from './gltf.json'
import joins from './joins.json'
import panels from './panels.json'
import properties from './properties.json'
import spine from './spine.json'
import viewport from './viewport.json'
import words from './words.json'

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
