import * as THREE from 'three'

/** Soft, even light. Add it to the camera, so that the side being looked at is always lit. */
export function studioLights(): THREE.Group {
  const lights = new THREE.Group()
  const add = (color: number, intensity: number, x: number, y: number, z: number): void => {
    const light = new THREE.DirectionalLight(color, intensity)
    light.position.set(x, y, z)
    lights.add(light, light.target)
  }
  add(0xfff6ea, 1.9, -0.5, 0.7, 1)
  add(0xdfe9ff, 0.6, 1, 0.1, 0.3)
  return lights.add(new THREE.AmbientLight(0xffffff, 1.15))
}
