import { expect, it } from 'vitest'
import { writeGlb } from '../../shared/formats/gltf/write-gltf.ts'
import { readRig } from '../../shared/formats/index.ts'
import { likelySkins } from '../../shared/rig/likely-skins.ts'
import { byId } from '../../shared/rig/queries.ts'
import { largestOf, missesInThree } from '../formats/gltf/play-in-three.ts'
import { corpusFiles, describeCorpus, inputFileAt } from '../support/corpus.ts'
import { validateGltf } from '../support/gltf-validator.ts'

const EVERY = Boolean(process.env.SINEW_GLTF_ALL)

describeCorpus('Spine rigs as glTF', () => {
  const paths = corpusFiles('spine', EVERY ? /(?<!reference-poses)\.json$/ : /^4\.2.(coin|goblins).*pro\.json$/)
  it.each(paths)(
    '%s is valid, and plays in three.js within a thousandth of its size or with a warning',
    { timeout: 300_000 },
    async (path) => {
      const { rig } = await readRig(inputFileAt(path))
      const skins = likelySkins(rig).map((id) => byId(rig.skins, id).name)
      const { bytes, warnings } = await writeGlb(rig, 'a.glb', { skins })
      expect(await validateGltf(bytes)).toEqual({ errors: [], warnings: [] })
      const misses = await missesInThree(rig, bytes, skins)
      const excuses = warnings.filter((warning) => /out of place|more than four/.test(warning)).join()
      const unnamed = new Map([...misses].filter(([name]) => !excuses.includes(`"${name}"`)))
      if (process.env.SINEW_FIGURES) console.log(path, largestOf(unnamed) * 100, largestOf(misses) * 100)
      expect([...unnamed].filter(([, miss]) => miss > 1e-3)).toEqual([])
    },
  )
})
