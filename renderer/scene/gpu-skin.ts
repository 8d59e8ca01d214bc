import * as THREE from 'three'
import type { Mat4 } from '../../shared/math/mat4.ts'
import type { Poser } from '../../shared/pose/poser.ts'
import { skinMatrices } from '../../shared/pose/skin-matrices.ts'
import type { Binding } from '../../shared/rig/binding.ts'
import { floatTexture, TEXTURE_WIDTH, WeightTexture } from './weight-texture.ts'

/** The same sum as `skinLinear`. A vertex without weights takes `skinRigid`. */
const SKINNING = `
attribute float skinVertex;
uniform highp sampler2D skinWeights;
uniform highp sampler2D skinBones;
uniform mat4 skinRigid;
uniform bool skinBlends;

vec4 skinTexel(int at) {
  return texelFetch(skinWeights, ivec2(at % ${TEXTURE_WIDTH}, at / ${TEXTURE_WIDTH}), 0);
}

mat4 blendBones() {
  ivec2 run = skinBlends ? ivec2(skinTexel(int(skinVertex)).xy) : ivec2(0);
  if (run.x == run.y) return skinRigid;
  mat4 sum = mat4(0.0);
  for (int at = run.x; at < run.y; at++) {
    vec4 pair = skinTexel(at / 2);
    vec2 influence = at % 2 == 0 ? pair.xy : pair.zw;
    ivec2 bone = ivec2(int(influence.x) % 16 * 4, int(influence.x) / 16);
    sum += influence.y * mat4(
      texelFetch(skinBones, bone, 0), texelFetch(skinBones, bone + ivec2(1, 0), 0),
      texelFetch(skinBones, bone + ivec2(2, 0), 0), texelFetch(skinBones, bone + ivec2(3, 0), 0));
  }
  return sum;
}

void main() {
  mat4 blendedBones = blendBones();`

/** 16 bones to a row. */
const BONE_ROW = 64

/** Moves one mesh in the vertex shader, under whatever materials it is drawn with. */
export class GpuSkin {
  private readonly weights = new WeightTexture()
  private readonly uniforms = {
    skinWeights: { value: this.weights.texture },
    skinBones: { value: floatTexture(1, BONE_ROW) },
    skinRigid: { value: new THREE.Matrix4() },
    skinBlends: { value: false },
  }
  private readonly copies = new Map<THREE.Material, THREE.Material>()
  private matrices: Float64Array | undefined

  blend(poser: Poser, binding: Binding): void {
    const { skinWeights, skinBones, skinRigid, skinBlends } = this.uniforms
    this.weights.update(binding.weights)
    skinWeights.value = this.weights.texture
    this.matrices = skinMatrices(poser, binding, this.matrices)
    if (skinBones.value.image.height * BONE_ROW * 4 < this.matrices.length) {
      skinBones.value.dispose()
      skinBones.value = floatTexture(this.matrices.length / 4, BONE_ROW)
    }
    ;(skinBones.value.image.data as Float32Array).set(this.matrices)
    skinBones.value.needsUpdate = true
    skinRigid.value.identity()
    skinBlends.value = true
  }

  moveRigidly(matrix: Mat4): void {
    this.uniforms.skinRigid.value.fromArray(matrix)
    this.uniforms.skinBlends.value = false
  }

  /** This mesh's own copy of a material. It lasts until either of them is disposed of. */
  dress<T extends THREE.Material>(material: T): T {
    const known = this.copies.get(material)
    if (known) return known as T
    const copy = material.clone()
    copy.onBeforeCompile = (shader, renderer) => {
      material.onBeforeCompile(shader, renderer)
      Object.assign(shader.uniforms, this.uniforms)
      shader.vertexShader = shader.vertexShader
        .replace(/void main\(\) ?{/, SKINNING)
        .replace('#include <beginnormal_vertex>', '$&\nobjectNormal = mat3(blendedBones) * objectNormal;')
        .replace('#include <begin_vertex>', '$&\ntransformed = (blendedBones * vec4(transformed, 1.0)).xyz;')
    }
    copy.customProgramCacheKey = () => `skinned ${material.customProgramCacheKey()}`
    material.addEventListener('dispose', this.drop)
    this.copies.set(material, copy)
    return copy
  }

  dispose(): void {
    for (const target of this.copies.keys()) this.drop({ target })
    this.weights.texture.dispose()
    this.uniforms.skinBones.value.dispose()
  }

  private readonly drop = ({ target }: { target: THREE.Material }): void => {
    target.removeEventListener('dispose', this.drop)
    this.copies.get(target)?.dispose()
    this.copies.delete(target)
  }
}
