<script setup lang="ts">
import { FileBox } from '@lucide/vue'
import CommandButton from '../controls/CommandButton.vue'
import { EXAMPLES, openExample } from '../files/examples.ts'
import { openFiles } from '../files/open.ts'
import { host } from '../host.ts'
import { useSource } from '../state/source.ts'

const source = useSource()
</script>

<template>
  <main>
    <div class="sheet">
      <section>
        <h1><img src="../styles/logo.svg" alt="" />Sinew</h1>
        <p class="lead">Rig, weight and pose characters.</p>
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
        <ul aria-label="Recent files">
          <li v-for="file in source.recent.slice(0, 6)" :key="file.token">
            <button :title="file.location" @click="openFiles([file])">
              <FileBox :size="15" /><b class="ellipsis">{{ file.name }}</b>
              <span class="ellipsis spacer">{{ file.location }}</span>
            </button>
          </li>
        </ul>
        <p v-if="source.recent.length === 0" class="note">Files that you open are listed here. Try an example first.</p>
      </section>
      <section>
        <h2>Examples</h2>
        <button v-for="example in EXAMPLES" :key="example.folder" class="example" @click="openExample(example)">
          <img :src="`${example.folder}/preview.png`" alt="" />
          <b>{{ example.title }}</b>
          <span class="note">{{ example.description }}</span>
        </button>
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
  grid-template-columns: minmax(0, 420px) 340px;
  gap: 56px;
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
li button {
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
li button:hover {
  background: var(--hover);
}
b {
  color: var(--text);
  font-weight: 550;
}
.example {
  display: grid;
  grid-template-columns: 124px 1fr;
  width: 100%;
  margin-bottom: 10px;
  overflow: hidden;
  border: 1px solid var(--line);
  border-radius: 10px;
  background: var(--panel);
  text-align: left;
}
.example:hover {
  border-color: var(--accent);
}
.example img {
  grid-row: span 2;
  width: 100%;
  aspect-ratio: 1;
  background: var(--stage-dark);
}
.example b {
  align-self: end;
}
.example > :not(img) {
  padding: 0 14px;
}
</style>
