<script setup lang="ts">
import { Play, TriangleAlert, X } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import { FileError } from '../../../shared/base/errors.ts'
import { baseName } from '../../../shared/base/paths.ts'
import { count } from '../../../shared/base/words.ts'
import { describeBinding, describeUncovered } from '../../../shared/bind/describe-binding.ts'
import { setSkinning } from '../../../shared/edit/zones.ts'
import { isBoundMesh, meshesOf, type BoundMesh } from '../../../shared/rig/queries.ts'
import { shortcutsOf } from '../commands/keymaps.ts'
import { commandById } from '../commands/registry.ts'
import { formatShortcut } from '../commands/shortcuts.ts'
import CheckField from '../controls/CheckField.vue'
import CommandButton from '../controls/CommandButton.vue'
import SelectField from '../controls/SelectField.vue'
import { addMotions, missingTextures } from '../files/additions.ts'
import { openOrigin } from '../files/open.ts'
import { host } from '../host.ts'
import { useProject } from '../state/project.ts'
import { useSelection } from '../state/selection.ts'
import { useSource, type Origin } from '../state/source.ts'

const ENCODINGS = [
  { value: 'utf-8', label: 'UTF-8' },
  { value: 'shift_jis', label: 'Japanese (Shift_JIS)' },
  { value: 'gbk', label: 'Chinese (GBK)' },
  { value: 'big5', label: 'Chinese (Big5)' },
  { value: 'euc-kr', label: 'Korean' },
  { value: 'windows-1251', label: 'Cyrillic' },
  { value: 'windows-1252', label: 'Western' },
]
const MOST_MESHES = 200

const project = useProject()
const source = useSource()
const selection = useSelection()
const addedMotions = ref<string[]>([])

/** A 2D rig has hundreds, all with the weights that their author gave them. */
const meshes = computed(() => (project.rig.space === '3d' ? meshesOf(project.rig) : []))
/** The root that a 2D rig starts with does not count. */
const needsBones = computed(() => project.rig.bones.length <= (project.rig.space === '2d' ? 1 : 0))
const createKey = computed(() => shortcutsOf(commandById('tool.createBones')).map(formatShortcut).at(0))
const encoding = computed(() => source.report?.chosenEncoding ?? source.report?.guessedEncoding)
const mayLackNeighbours = computed(
  () => !host.hasNativeMenus && source.report?.warnings.some((warning) => /\bbeside\b/.test(warning)),
)
const summary = computed(() => {
  const { space, slots, bones, constraints, skins, animations } = project.rig
  const parts = [
    space === '2d' ? count(slots.length, 'slot') : count(meshes.value.length, 'mesh', 'meshes'),
    count(bones.length, 'bone'),
  ]
  if (constraints.length > 0) parts.push(count(constraints.length, 'constraint'))
  if (skins.length > 1) parts.push(count(skins.length - 1, 'skin'))
  return [...parts, count(animations.length, 'animation')].join(', ')
})
const spherical = computed((): BoundMesh[] =>
  meshes.value.filter(isBoundMesh).filter(({ id }) => source.report?.sphericalMeshes?.includes(id)),
)
const motions = computed(() =>
  (source.report?.fittingMotions ?? []).filter((path) => !addedMotions.value.includes(path)),
)

watch(
  () => source.report,
  () => (addedMotions.value = []),
)

function keepVolume(keeps: boolean): void {
  project.edit('Change Skinning', (rig) =>
    spherical.value.reduce((next, { id }) => setSkinning(next, id, keeps ? 'dualQuaternion' : 'linear'), rig),
  )
}

async function addMotion({ neighbours }: Origin, path: string): Promise<void> {
  const read = async (): Promise<Uint8Array> => {
    const bytes = await neighbours.read(path)
    if (!bytes) throw new FileError(path, 'The file is no longer there. Use File > Import Motion to find it.')
    return bytes
  }
  if (await addMotions({ name: baseName(path), read })) addedMotions.value.push(path)
}
</script>

<template>
  <section v-if="source.report && source.isReportOpen" class="popup report" aria-label="Import report">
    <h2 class="panel-title">
      <span class="ellipsis spacer">Opened {{ source.report.origin.name }}</span>
      <button class="icon-button" aria-label="Close report" @click="source.isReportOpen = false">
        <X :size="15" />
      </button>
    </h2>
    <div class="body">
      <p class="note">{{ summary }}</p>
      <div v-if="needsBones" class="next">
        <p class="note">
          Next, give it bones: draw them with the Create Bones tool<template v-if="createKey">
            ({{ createKey }})</template
          ><template v-if="project.rig.space === '3d'">, or start from Rig > Skeleton Templates</template>.
        </p>
        <CommandButton id="tool.createBones" text="Draw bones" @click="source.isReportOpen = false" />
      </div>
      <ul v-if="meshes.length > 0" class="meshes">
        <li v-for="mesh in meshes.slice(0, MOST_MESHES)" :key="mesh.id">
          <button @click="selection.select([{ kind: 'attachment', id: mesh.id }])">
            <b>{{ mesh.name }}</b> <span class="note">{{ describeBinding(project.rig, mesh) }}</span>
            <span v-if="describeUncovered(mesh)" class="uncovered">{{ describeUncovered(mesh) }}</span>
          </button>
        </li>
        <li v-if="meshes.length > MOST_MESHES" class="note">The other meshes are in the tree.</li>
      </ul>
      <ul v-if="source.report.warnings.length > 0" class="warnings">
        <li v-for="(warning, index) in source.report.warnings" :key="index">
          <TriangleAlert class="warning" :size="13" /><span class="note">{{ warning }}</span>
        </li>
      </ul>
      <p v-if="mayLackNeighbours" class="note">
        A browser sees only the files that it is given. Drop the whole folder instead.
      </p>
      <CommandButton v-if="missingTextures(project.rig).length > 0" id="file.locate" text="Locate images…" />
      <div v-if="motions.length > 0" class="motions">
        <p class="note">Motions beside the model that fit it:</p>
        <button v-for="path in motions" :key="path" class="button" @click="addMotion(source.report.origin, path)">
          <Play :size="12" /><span class="ellipsis">Add {{ baseName(path) }}</span>
        </button>
      </div>
      <div v-if="spherical.length > 0">
        <CheckField
          label="Keep volume at the joints"
          :value="spherical.every(({ binding }) => binding.skinning === 'dualQuaternion')"
          @choose="keepVolume"
        />
        <p class="note">Stops elbows and knees from thinning, as in Mikoto. A glTF export cannot carry it.</p>
      </div>
      <label v-if="encoding" class="encoding">
        <span class="note">Names read as</span>
        <SelectField
          label="Encoding"
          :value="encoding"
          :options="ENCODINGS"
          @choose="(chosen) => source.report && openOrigin(source.report.origin, chosen)"
        />
      </label>
    </div>
  </section>
</template>

<style scoped>
.report {
  position: absolute;
  z-index: 3;
  top: 52px;
  left: 10px;
  display: flex;
  flex-direction: column;
  width: 280px;
  max-height: calc(100% - 104px);
  border-color: var(--line);
  background: var(--panel);
}
.body {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 10px;
  margin-top: -4px;
  padding: 0 12px 12px;
  overflow-y: auto;
}
.meshes,
.warnings {
  max-height: 280px;
  margin: 0 -6px;
  overflow-y: auto;
}
.meshes button {
  width: 100%;
  padding: 3px 6px;
  border-radius: var(--radius);
  overflow-wrap: anywhere;
  text-align: left;
}
.meshes button:hover {
  background: var(--hover);
}
b {
  margin-right: 2px;
  font-weight: 550;
}
.uncovered {
  display: block;
  color: var(--marked);
}
.warnings li {
  display: flex;
  gap: 7px;
  padding: 3px 6px;
  user-select: text;
}
.warnings svg {
  margin-top: 2px;
}
.next {
  display: grid;
  gap: 6px;
}
.motions {
  display: flex;
  flex-wrap: wrap;
  gap: 6px;
}
.motions .button {
  max-width: 100%;
}
.encoding {
  display: flex;
  align-items: center;
  gap: 8px;
}
.encoding span {
  flex: none;
}
</style>
