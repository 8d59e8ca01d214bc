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

let sky: THREE.Texture | undefined

/** A bright ceiling over a dark floor, with two windows, for metal to reflect. */
export function studioSky(): THREE.Texture {
  if (sky) return sky
  const [width, height] = [64, 32]
  const pixels = Uint8Array.from({ length: width * height * 4 }, (_, at) => {
    const [around, up] = [((at >> 2) % width) / width, Math.floor(at / 4 / width) / height]
    const windows = Math.max(0, Math.sin(around * 4 * Math.PI)) * Math.sin(up * Math.PI)
    return at % 4 === 3 ? 255 : Math.min(255, 40 + 150 * up + 90 * windows)
  })
  sky = new THREE.DataTexture(pixels, width, height)
  sky.mapping = THREE.EquirectangularReflectionMapping
  sky.magFilter = THREE.LinearFilter
  sky.needsUpdate = true
  return sky
}
