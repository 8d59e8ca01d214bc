import { rigOfArt } from '../../shared/edit/images/add-art.ts'
import { heldImages } from '../../shared/edit/images/sources.ts'
import { updateArt } from '../../shared/edit/images/update-art.ts'
import { regionToMesh } from '../../shared/edit/mesh/convert.ts'
import { readArtFile } from '../../shared/formats/images/read-art.ts'
import { rereadArt } from '../../shared/formats/images/reread-art.ts'
import { layer, psd } from '../support/art-files.ts'

const [LAYERS, SIDE] = [50, 400]

function fileWith(firstSide: number) {
  const disc = (seed: number) => (x: number, y: number) =>
    Math.hypot(x - SIDE / 2, y - SIDE / 2) < SIDE / 2 ? [seed * 5, (x * y) >> 9, (x ^ y) & 0xf0, 255] : [0, 0, 0, 0]
  const layers = Array.from({ length: LAYERS }, (_, at) =>
    layer(`part ${at}`, [at * 30, at * 30, at === 0 ? firstSide : SIDE, SIDE], disc(at)),
  )
  return { name: 'hero.psd', path: 'hero.psd', bytes: psd(layers, 2048, 2048) }
}

export async function run() {
  const [before, after] = [fileWith(SIDE), fileWith(SIDE - 50)]
  let start = performance.now()
  const flat = rigOfArt('hero', (await readArtFile(before)).art)
  console.log(`  Opening a PSD of ${LAYERS} layers of ${SIDE} × ${SIDE}: ${(performance.now() - start).toFixed(0)} ms`)
  const rig = flat.attachments.reduce((next, { id }) => regionToMesh(next, id), flat)
  start = performance.now()
  updateArt(rig, await rereadArt(heldImages(rig, after.path), after))
  console.log(`  Reloading it under meshes, with one layer cropped: ${(performance.now() - start).toFixed(0)} ms`)
}
