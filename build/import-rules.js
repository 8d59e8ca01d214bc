import { builtinModules } from 'node:module'
import { dirname, relative, resolve, sep } from 'node:path'

const ROOT = resolve(import.meta.dirname, '..')

/** A folder of `shared` may use only those before it. */
const LAYERS = [
  'base',
  'math',
  'geometry',
  'image',
  'rig',
  'pose',
  'bind',
  'edit',
  'formats',
  'check',
  'language',
  'host',
]

const SPINE_RUNTIME = /^(@esotericsoftware\/|@pixi-spine\/|pixi-spine|spine-)/
const VUE = /^(vue|pinia|reka-ui|@vue\/[^/]+|@vueuse\/[^/]+|[^/]+-vue|@[^/]+\/vue[^/]*)(\/|$)/
const ELECTRON = /^electron(\/|$)/

/**
 * @param {string[]} from The importing file's path within the repository.
 * @param {string[]} to The imported file's.
 * @returns {string | undefined}
 */
function objectionToFile([fromTop, fromFolder], [toTop, toFolder]) {
  if (toTop === 'package.json') return undefined
  if (toTop !== 'shared' && toTop !== fromTop) return `${fromTop} may not import from ${toTop}.`
  if (fromTop === 'shared' && !LAYERS.slice(0, LAYERS.indexOf(fromFolder) + 1).includes(toFolder)) {
    return `shared/${fromFolder} may use only the folders before it: ${LAYERS.join(', ')}.`
  }
  if (fromTop === 'renderer' && fromFolder !== 'editor' && toTop === 'renderer' && toFolder === 'editor') {
    return `renderer/${fromFolder} must work without the editor.`
  }
  return undefined
}

/**
 * @param {string[]} from The importing file's path within the repository.
 * @param {string} name
 * @returns {string | undefined}
 */
function objectionToPackage([top, folder], name) {
  const isNode = name.startsWith('node:') || builtinModules.includes(name)
  if (SPINE_RUNTIME.test(name)) return "Spine's runtimes are for tests only: their licence would bind our users."
  if (top !== 'electron' && (isNode || ELECTRON.test(name))) return `${top} runs in pages, without Node or Electron.`
  if (VUE.test(name) && !(top === 'renderer' && folder === 'editor')) return 'Only renderer/editor may use Vue.'
  if (ELECTRON.test(name) && folder !== 'main' && folder !== 'preload') {
    return `electron/${folder} runs under plain Node, where importing Electron starts a download.`
  }
  if (isNode && folder === 'preload') return 'A sandboxed preload has no Node modules.'
  return undefined
}

/**
 * Keeps imports running one way. It resolves paths, so no spelling of one gets round it.
 * @type {import('eslint').Rule.RuleModule}
 */
export const oneWayImports = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const from = relative(ROOT, context.filename).split(sep)

    /** @param {{ source?: import('estree').Node | null }} node */
    function check({ source }) {
      if (source?.type !== 'Literal' || typeof source.value !== 'string') return
      const message = source.value.startsWith('.')
        ? objectionToFile(from, relative(ROOT, resolve(dirname(context.filename), source.value)).split(sep))
        : objectionToPackage(from, source.value)
      if (message !== undefined) context.report({ node: source, message })
    }

    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
      TSImportType: check,
    }
  },
}
