import { expect, it } from 'vitest'
import { pointsOf, turn } from '../../shared/geometry/plane.ts'
import { transformPoint } from '../../shared/math/mat4.ts'
import { distance } from '../../shared/math/vec3.ts'
import { createPoser } from '../../shared/pose/poser.ts'
import { meshesOf, namesOf } from '../../shared/rig/queries.ts'
import { jointOf, matrixOf, shippedExample, timesOf } from '../support/walk-throughs.ts'

const rig = await shippedExample('cape')
const [cape] = meshesOf(rig)

/** Frame by frame. `aside` is how far the hem is to the right of the neck, in a cape 260 long. */
function play(animation: string) {
  const poser = createPoser(rig)
  return timesOf(rig, animation).map((time) => {
    poser.advance(animation, time, time && 1 / rig.frameRate)
    const hem = transformPoint(matrixOf(poser, 'cape 5'), [52, 0, 0])
    const points = pointsOf(poser.verticesOf(cape.id), 3)
    return { hem, aside: hem[0] - jointOf(poser, 'cape 1')[0], facing: matrixOf(poser, 'root')[0], points }
  })
}

it('trails her while she runs, and settles once she has stopped', () => {
  const frames = play('stop')
  for (const { aside } of frames.slice(12, 30)) expect(aside).toBeLessThan(-180)
  const last = frames.at(-1)!
  expect(Math.abs(last.aside)).toBeLessThan(50)
  for (const { hem } of frames.slice(-15)) expect(distance(hem, last.hem)).toBeLessThan(3)
})

it('swings on through a turn instead of flipping with her, and then trails on the other side', () => {
  const frames = play('turn')
  const flip = frames.findIndex(({ facing }) => facing < 0)
  expect(frames[flip].aside).toBeLessThan(0)
  expect(frames[flip - 20].aside).toBeLessThan(-180)
  expect(frames[flip + 22].aside).toBeCloseTo(-frames[flip - 20].aside, -1)
  // Mirrored in one frame, the hem would jump by twice its distance from her.
  expect(distance(frames[flip].hem, frames[flip - 1].hem)).toBeLessThan(Math.abs(frames[flip - 1].aside))
})

it('streams in the keyed wind when she runs on the spot', () => {
  expect(play('run on the spot').at(-1)!.aside).toBeLessThan(-180)
})

it.each(namesOf(rig.animations))('turns no triangle over in "%s"', (animation) => {
  const { triangles, wedgeVertices } = cape.surface
  const areas = play(animation).flatMap(({ points, facing }) => {
    const corner = (at: number) => points[wedgeVertices[triangles[at]]]
    return [...triangles.keys()]
      .filter((at) => at % 3 === 0)
      .map((at) => facing * turn(corner(at), corner(at + 1), corner(at + 2)))
  })
  expect(Math.min(...areas)).toBeGreaterThan(0)
})
