import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { memoize } from '../../../shared/base/memo.ts'
import { boneShares } from '../../../shared/edit/weights/direct.ts'
import type { VertexScope } from '../../../shared/edit/weights/reweigh.ts'
import type { CopiedWeights } from '../../../shared/edit/weights/transplant.ts'
import type { Surface } from '../../../shared/geometry/surface.ts'
import { findById, isBoundMesh } from '../../../shared/rig/queries.ts'
import { useProject } from './project.ts'
import { useSelection } from './selection.ts'
import { useVisibility } from './visibility.ts'
import { useWeighting } from './weighting.ts'

const everyVertex = memoize(({ positions }: Surface) => new Uint32Array(positions.length / 3).map((_, at) => at))

/** What the weight operations act on, and their settings. */
export const useWeightEdits = defineStore('weightEdits', () => {
  const project = useProject()
  const selection = useSelection()
  const weighting = useWeighting()
  const copied = shallowRef<CopiedWeights | null>(null)
  const isPruning = ref(false)
  const isTableOpen = ref(false)
  const pruneLimit = ref(4)
  const prunePercent = ref(2)
  const gradientMode = ref<'replace' | 'add' | 'remove'>('replace')
  const gradientShape = ref<'linear' | 'smooth' | 'round'>('linear')
  /** How far round the dragged vertex its neighbours follow, in pixels. */
  const softRadius = ref(40)

  /** The selected vertices or, with none selected, all those of the meshes being weighted. */
  const scope = computed((): VertexScope => {
    if (selection.vertexCount === 0) {
      return new Map(weighting.meshes.filter(isBoundMesh).map(({ id, surface }) => [id, everyVertex(surface)]))
    }
    const { locked } = useVisibility()
    return new Map(
      [...selection.vertices].filter(([id]) => isBoundMesh(findById(project.rig.attachments, id)) && !locked.has(id)),
    )
  })
  const shares = computed(() => boneShares(project.rig, scope.value))

  const whyNoWeights = (): string | undefined => (scope.value.size > 0 ? undefined : 'Select a bound mesh first.')
  const whyNoBone = (): string | undefined =>
    whyNoWeights() ?? (weighting.bones.length > 0 ? undefined : 'Select a bone first, in the Weights tab or the tree.')

  watch(
    () => project.generation,
    () => {
      copied.value = null
      isPruning.value = false
    },
  )

  return {
    ...{ scope, shares, copied, isPruning, isTableOpen, whyNoWeights, whyNoBone },
    ...{ pruneLimit, prunePercent, gradientMode, gradientShape, softRadius },
  }
})
