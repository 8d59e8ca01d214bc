<script setup lang="ts">
import { FileBox, GraduationCap } from '@lucide/vue'
import CommandButton from '../controls/CommandButton.vue'
import { FINISHED_EXAMPLES, openExample } from '../files/examples.ts'
import { openFiles } from '../files/open.ts'
import { host } from '../host.ts'
import { useSaving } from '../state/saving.ts'
import LanguageChoice from '../i18n/LanguageChoice.vue'
import { useSource } from '../state/source.ts'
import CopyList from './CopyList.vue'

const saving = useSaving()
const source = useSource()
</script>

<template>
  <main>
    <div class="sheet">
      <section>
        <h1><img src="../styles/logo.svg" alt="" />Sinew</h1>
        <p class="lead">Rig, weight and pose characters.</p>
        <div v-if="saving.lostWork.length > 0" class="lost">
          <h2>This work was never saved</h2>
          <CopyList kind="lostWork" />
        </div>
        <div class="opener">
          <CommandButton id="file.open" text="Open a model" class="primary" />
          <p class="note">
            or drop one here: images, a PSD, Spine, glTF, FBX, OBJ, Metasequoia or a Sinew project.
            <template v-if="!host.hasNativeMenus">Drop its whole folder to bring the textures along.</template>
          </p>
        </div>
        <div class="starters">
          <CommandButton id="file.new2d" text="New 2D rig" />
          <CommandButton id="file.new3d" text="New 3D rig" />
        </div>
        <h2>Recent</h2>
        <ul class="recent" aria-label="Recent files">
          <li v-for="file in source.recent.slice(0, 6)" :key="file.token">
            <button :title="file.location" @click="openFiles([file])">
              <FileBox :size="15" /><b class="ellipsis">{{ file.name }}</b>
              <span class="ellipsis spacer">{{ file.location }}</span>
            </button>
          </li>
        </ul>
        <p v-if="source.recent.length === 0" class="note">Files that you open are listed here. Try an example first.</p>
        <LanguageChoice />
      </section>
      <section>
        <h2>Examples</h2>
        <ul class="examples" aria-label="Examples">
          <li v-for="example in FINISHED_EXAMPLES" :key="example.folder">
            <button class="example" @click="openExample(example)">
              <img :src="`${example.folder}/preview.png`" alt="" />
              <b>{{ example.title }}</b>
              <span class="note">{{ example.description }}</span>
            </button>
            <button
              v-if="example.tutorial"
              class="tutorial"
              :title="example.tutorial.description"
              @click="openExample(example.tutorial)"
            >
              <GraduationCap :size="14" />{{ example.tutorial.title }}
            </button>
          </li>
        </ul>
      </section>
    </div>
  </main>
</template>

<style scoped>
main {
  display: grid;
  flex: 1;
  place-items: center;
  padding: 24px;
  overflow-y: auto;
}
.sheet {
  display: grid;
  grid-template-columns: minmax(260px, 400px) minmax(0, 740px);
  gap: 48px;
  font-size: 13px;
}
h1 {
  display: flex;
  align-items: center;
  gap: 10px;
  font-size: 32px;
  font-weight: 650;
  letter-spacing: -0.02em;
}
h1 img {
  width: 40px;
}
.lead {
  color: var(--text-dim);
  font-size: 15px;
}
.opener {
  display: flex;
  align-items: center;
  gap: 16px;
  margin: 24px 0 12px;
  padding: 18px;
  border: 1px dashed var(--line-strong);
  border-radius: 10px;
}
.starters {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 12px;
  margin-bottom: 28px;
}
.starters :deep(.button),
.opener :deep(.button) {
  justify-content: center;
  height: 34px;
  padding: 0 14px;
}
h2 {
  margin-bottom: 8px;
  color: var(--text-dim);
  font-size: 12px;
  font-weight: 600;
}
.lost {
  margin-top: 24px;
  padding: 12px 14px 6px;
  border: 1px solid var(--line-strong);
  border-radius: 10px;
  background: var(--panel);
}
.lost h2 {
  margin-bottom: 2px;
  color: var(--warning);
}
.lost ul {
  max-height: 150px;
}
.recent button {
  display: flex;
  align-items: center;
  gap: 9px;
  width: calc(100% + 16px);
  height: 30px;
  margin: 0 -8px;
  padding: 0 8px;
  border-radius: var(--radius);
  color: var(--text-faint);
  text-align: left;
}
.recent button:hover {
  background: var(--hover);
}
b {
  color: var(--text);
  font-weight: 550;
}
.examples {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  gap: 12px;
}
.examples li {
  display: flex;
  flex-direction: column;
  overflow: hidden;
  border: 1px solid var(--line);
  border-radius: 10px;
  background: var(--panel);
}
.examples li:hover {
  border-color: var(--accent);
}
.examples button {
  outline-offset: -2px;
  text-align: left;
}
.example {
  display: flex;
  flex: 1;
  flex-direction: column;
  padding-bottom: 8px;
}
.example img {
  width: 100%;
  aspect-ratio: 1;
  margin-bottom: 8px;
  background: var(--stage-dark);
}
.example > :not(img) {
  padding: 0 10px;
}
.example .note {
  font-size: 12px;
}
.tutorial {
  display: flex;
  align-items: center;
  gap: 7px;
  height: 30px;
  padding: 0 10px;
  border-top: 1px solid var(--line);
  color: var(--text-dim);
  font-size: 12px;
}
.tutorial:hover {
  background: var(--hover);
  color: var(--text);
}
</style>
