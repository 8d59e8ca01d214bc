import { AnimationMixer, Bone, LoopOnce, Vector3 } from 'three'
import { FBXLoader } from 'three/examples/jsm/loaders/FBXLoader.js'
import { expect, it } from 'vitest'
import { readFbx } from '../../shared/formats/fbx/read-fbx.ts'
import { writeRig } from '../../shared/formats/index.ts'
import { readObj } from '../../shared/formats/obj/read-obj.ts'
import { boxDiagonal, boxOf } from '../../shared/math/box.ts'
import { createPoser } from '../../shared/pose/poser.ts'
import { byName, meshesOf } from '../../shared/rig/queries.ts'
import { corpusFiles, describeCorpus, inputFileAt } from '../support/corpus.ts'
import { validateGltf } from '../support/gltf-validator.ts'
import { expectNear, verticesAt } from '../support/poses.ts'
import { largestMissInThree } from '../support/three-player.ts'

describeCorpus('real FBX files', () => {
  const paths = corpusFiles('fbx', /\.fbx$/i)

  it('poses the Kenney character at 4/24 s as in the OBJ that Maya made of it', async () => {
    const { rig } = await readFbx(inputFileAt('fbx/ufbx/maya_kenney_character_7700_binary.fbx'))
    const [{ surface }] = meshesOf((await readObj(inputFileAt('obj/ufbx/maya_kenney_character_4.obj'))).rig)
    expectNear(verticesAt(rig, 'Take 001', 4 / 24), surface.positions, 1e-5 * boxDiagonal(boxOf(surface.positions)))
  })

  it.each(paths)('%s opens, and exports valid glTF that plays alike', async (path) => {
    const { rig, warnings } = await readFbx(inputFileAt(path))
    expect(warnings).toEqual([])
    const { bytes } = await writeRig(rig, 'a.glb')
    expect((await validateGltf(bytes)).errors).toEqual([])
    for (const { name } of rig.animations) expect(await largestMissInThree(rig, bytes, name, 7)).toBeLessThan(2e-4)
  })

  // three.js joins sparse rotation keys by the shortest turn, where FBX moves each angle by itself.
  it.each(paths)('%s has its joints where three.js has them, on every frame', async (path) => {
    const file = inputFileAt(path)
    const { rig } = await readFbx(file)
    const scene = new FBXLoader().parse(new Uint8Array(file.bytes).buffer, '')
    const poser = createPoser(rig)
    const size = boxDiagonal(boxOf(poser.skin()[0].vertices))
    expect(scene.animations).toHaveLength(rig.animations.length)
    for (const clip of scene.animations) {
      const mixer = new AnimationMixer(scene)
      mixer.clipAction(clip).setLoop(LoopOnce, 1).play()
      for (let frame = 0; frame < Math.floor(clip.duration * rig.frameRate); frame++) {
        mixer.setTime(frame / rig.frameRate)
        poser.seek(clip.name, frame / rig.frameRate)
        scene.traverse((object) => {
          if (!(object instanceof Bone)) return
          const { id } = byName(rig.bones, String(object.userData.originalName), 'bone')
          expectNear(poser.boneMatrix(id).slice(12, 15), object.getWorldPosition(new Vector3()).toArray(), 2e-3 * size)
        })
      }
      mixer.stopAllAction()
    }
  })
})
