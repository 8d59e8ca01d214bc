import * as THREE from 'three'
import type { BlendMode } from '../../shared/rig/slot.ts'

export type Clipping = 'none' | 'inside' | 'outside'

// Pixels are premultiplied, so filtering brings no dark fringe. They are blended as stored, as 2D runtimes do.

const VERTEX_SHADER = `
  attribute vec4 light;
  attribute vec3 dark;
  varying vec2 vUv;
  varying vec4 vLight;
  varying vec3 vDark;
  void main() {
    vUv = uv;
    vLight = light;
    vDark = dark;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`

const FRAGMENT_SHADER = `
  uniform sampler2D map;
  varying vec2 vUv;
  varying vec4 vLight;
  varying vec3 vDark;
  void main() {
    #ifdef PLACEHOLDER
      float square = mod(floor(vUv.x * 4.0) + floor(vUv.y * 4.0), 2.0);
      vec4 texel = vec4(vec3(0.62 + 0.14 * square), 1.0) * 0.4;
    #else
      vec4 texel = texture2D(map, vUv);
    #endif
    gl_FragColor = vec4((texel.a - texel.rgb) * vDark + texel.rgb * vLight.rgb, texel.a) * vLight.a;
  }`

const FACTORS: Record<BlendMode, readonly [THREE.BlendingSrcFactor, THREE.BlendingDstFactor]> = {
  normal: [THREE.OneFactor, THREE.OneMinusSrcAlphaFactor],
  additive: [THREE.OneFactor, THREE.OneFactor],
  multiply: [THREE.DstColorFactor, THREE.OneMinusSrcAlphaFactor],
  screen: [THREE.OneFactor, THREE.OneMinusSrcColorFactor],
}

/** All are "transparent", because three.js keeps only those in the order given. */
const IN_ORDER = {
  transparent: true,
  depthTest: false,
  depthWrite: false,
  side: THREE.DoubleSide,
  forceSinglePass: true,
}

/** Flips the stencil. A fan drawn with it marks the inside of any polygon, concave or not, and a second one clears it. */
export const STENCIL_FLIP = new THREE.MeshBasicMaterial({
  ...IN_ORDER,
  colorWrite: false,
  stencilWrite: true,
  stencilZPass: THREE.InvertStencilOp,
})

/** The materials of a 2D rig. */
export class SpriteMaterials {
  private readonly made = new Map<THREE.Texture | null, Map<string, THREE.Material>>()

  /** With `depthTest`, the art hides behind the nearer things of a 3D scene. */
  constructor(private readonly depthTest: boolean = false) {}

  /** Without a texture, a checkered placeholder. A material lasts no longer than its texture. */
  get(texture: THREE.Texture | null, blend: BlendMode, clipping: Clipping): THREE.Material {
    const variants = this.made.get(texture) ?? new Map<string, THREE.Material>()
    const material = variants.get(blend + clipping) ?? createMaterial(texture, blend, clipping)
    material.depthTest = this.depthTest
    this.made.set(texture, variants.set(blend + clipping, material))
    texture?.addEventListener('dispose', this.drop)
    return material
  }

  clear(): void {
    for (const target of this.made.keys()) this.drop({ target })
  }

  private readonly drop = ({ target }: { target: THREE.Texture | null }): void => {
    target?.removeEventListener('dispose', this.drop)
    for (const material of this.made.get(target)?.values() ?? []) material.dispose()
    this.made.delete(target)
  }
}

function createMaterial(texture: THREE.Texture | null, blend: BlendMode, clipping: Clipping): THREE.Material {
  return new THREE.ShaderMaterial({
    ...IN_ORDER,
    vertexShader: VERTEX_SHADER,
    fragmentShader: FRAGMENT_SHADER,
    uniforms: { map: { value: texture } },
    defines: texture ? {} : { PLACEHOLDER: 1 },
    blending: THREE.CustomBlending,
    blendSrc: FACTORS[blend][0],
    blendDst: FACTORS[blend][1],
    blendSrcAlpha: THREE.OneFactor,
    blendDstAlpha: THREE.OneMinusSrcAlphaFactor,
    stencilWrite: clipping !== 'none',
    stencilFunc: clipping === 'inside' ? THREE.NotEqualStencilFunc : THREE.EqualStencilFunc,
  })
}
