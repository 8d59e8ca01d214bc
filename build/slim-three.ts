import type { Plugin } from 'vite'

// three.js's renderer names all its features itself, so a bundler can leave none out. The elements bring their own
// copy and give it only `renderer/scene`'s materials, so this takes out what those never reach.

const UNUSED_PROGRAMS =
  /ShaderLib\/(background|cube|depth|distance|equirect|linedashed|mesh(lambert|matcap|normal|phong|toon)|points|shadow|sprite|vsm)/

const UNUSED_CHUNKS = new RegExp(
  'ShaderChunk/(alphahash|batching|bumpmap|clearcoat|clipping_planes|displacementmap|dithering|fog|gradientmap|' +
    'iridescence|lightprobes|lights_(lambert|phong|toon)|logdepthbuf|map_particle|morph|shadow|skin|tonemapping|transmission)',
)

const STAND_INS: Readonly<Record<string, string>> = {
  'WebXRManager.js': `
    import { EventDispatcher } from '../../core/EventDispatcher.js'
    export class WebXRManager extends EventDispatcher {
      enabled = false
      isPresenting = false
      getEnvironmentBlendMode() {}
      dispose() {}
    }`,
  'WebGLShadowMap.js': 'export class WebGLShadowMap { enabled = false; render() {} }',
  'WebGLOutput.js': 'export class WebGLOutput {}',
  'WebGLMorphtargets.js': 'export class WebGLMorphtargets {}',
  'WebGLUniformsGroups.js': 'export class WebGLUniformsGroups { dispose() {} }',
}

// three.js is laid out so evenly that a method ends at the first brace with its indentation.
const UNUSED_METHODS = /^\t(toJSON|fromJSON|computeTangents|toNonIndexed|setStyle|setColorName)\(.*{$[^]*?^\t}$/gm
const UNUSED_RENDERER_METHODS =
  /^\t\tthis\.(compile|compileAsync|readRenderTargetPixels\w*|copy\w+ToTexture) = .*{$[^]*?^\t\t};$/gm
const COLOR_NAMES = /(?<=_colorKeywords = ){[^}]*}/

/** Only the preprocessor's lines need their breaks. */
function squeeze(glsl: string): string {
  const lines = glsl.replace(/\/\*[^]*?\*\/|\/\/.*/g, '').split('\n')
  return lines
    .map((line) => line.trim())
    .filter((line) => line !== '')
    .map((line) => (line.startsWith('#') ? `\n${line}\n` : `${line} `.replace(/\s*([(){},;])\s*/g, '$1')))
    .join('')
    .replaceAll('\n\n', '\n')
}

export const slimThree: Plugin = {
  name: 'slim-three',
  enforce: 'pre',
  resolveId(source, importer) {
    return source === 'three' ? this.resolve('three/src/Three.js', importer) : null
  },
  transform(code, id) {
    if (!id.includes('/three/src/')) return null
    if (!id.endsWith('.glsl.js')) {
      const slim = code.replace(UNUSED_METHODS, '').replace(UNUSED_RENDERER_METHODS, '').replace(COLOR_NAMES, '{}')
      return STAND_INS[id.slice(id.lastIndexOf('/') + 1)] ?? slim
    }
    const isUnused = UNUSED_PROGRAMS.test(id) || UNUSED_CHUNKS.test(id)
    return code.replace(/\/\* glsl \*\/\s*`([^`]*)`/g, (_, glsl: string) =>
      JSON.stringify(isUnused ? '' : squeeze(glsl)),
    )
  },
}
