import * as THREE from 'three'

/** Draws the material slightly nearer than it is, so that lines and dots win against the surface they lie on. */
function lifted<T extends THREE.Material>(material: T, fragmentCode: string = ''): T {
  material.onBeforeCompile = (shader) => {
    shader.vertexShader = shader.vertexShader.replace(
      '#include <project_vertex>',
      `#include <project_vertex>
      vec4 nearer = projectionMatrix * vec4(mvPosition.xy, mvPosition.z * 0.9988, 1.0);
      gl_Position.z = nearer.z / nearer.w * gl_Position.w;`,
    )
    shader.fragmentShader = shader.fragmentShader.replace(
      '#include <color_fragment>',
      `#include <color_fragment>\n${fragmentCode}`,
    )
  }
  material.customProgramCacheKey = () => `lifted ${fragmentCode}`
  return material
}

export function edgeMaterial(color: THREE.ColorRepresentation, opacity: number): THREE.LineBasicMaterial {
  return lifted(new THREE.LineBasicMaterial({ color, opacity, transparent: true, depthWrite: false }))
}

/** Round dots with a dark rim. `hidden` draws only those that a surface covers. */
export function dotMaterial(color: THREE.ColorRepresentation, hidden: boolean): THREE.PointsMaterial {
  const material = new THREE.PointsMaterial({
    color,
    size: hidden ? 4 : 7,
    sizeAttenuation: false,
    opacity: hidden ? 0.3 : 1,
    transparent: true,
    depthWrite: false,
    depthFunc: hidden ? THREE.GreaterDepth : THREE.LessEqualDepth,
  })
  return lifted(
    material,
    `float rim = 2.0 * length(gl_PointCoord - 0.5);
    diffuseColor *= vec4(vec3(1.0 - 0.85 * smoothstep(0.55, 0.8, rim)), 1.0 - smoothstep(0.85, 1.0, rim));`,
  )
}
