<script setup lang="ts">
import { Plus } from '@lucide/vue'
import { computed, nextTick, onMounted, onUnmounted, ref, useTemplateRef, watch } from 'vue'
import { foldForSearch } from '../../i18n/typing.ts'
import { useTargetPicking, type PickRequest } from '../../state/target-picking.ts'

/** A longer list is reached by searching. */
const MOST_LISTED = 300
const HINTS = {
  bone: 'Click a bone in the viewport, the tree or this list.',
  path: 'Click a path in the viewport, the tree or this list.',
  mesh: 'Click a bound mesh in the viewport, the tree or this list.',
  animation: 'Choose it from this list.',
}

const props = defineProps<{ request: PickRequest }>()

const picking = useTargetPicking()
const query = ref('')
/** −1 until the user types or walks the list. */
const active = ref(-1)
const input = useTemplateRef<HTMLInputElement>('input')
const list = useTemplateRef<HTMLElement>('list')

const matches = computed(() => {
  const wanted = foldForSearch(query.value.trim())
  const found = props.request.choices.filter(({ name }) => foldForSearch(name).includes(wanted))
  return found.sort((a, b) => Number(foldForSearch(b.name) === wanted) - Number(foldForSearch(a.name) === wanted))
})
const listed = computed(() => matches.value.slice(0, MOST_LISTED))

watch(query, (typed) => (active.value = typed ? 0 : -1))

async function step(by: number): Promise<void> {
  active.value = (Math.max(active.value + by, -1) + listed.value.length) % (listed.value.length || 1)
  await nextTick()
  list.value?.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' })
}

function enter(): void {
  if (active.value in listed.value) picking.pick(listed.value[active.value].id)
  else if (props.request.otherwise && !query.value) picking.pick(null)
}

function cancelOnEscape(event: KeyboardEvent): void {
  if (event.key !== 'Escape') return
  event.preventDefault()
  picking.cancel()
}

onMounted(() => {
  window.addEventListener('keydown', cancelOnEscape, true)
  // A menu that is closing still holds the focus.
  requestAnimationFrame(() => input.value?.focus())
})
onUnmounted(() => window.removeEventListener('keydown', cancelOnEscape, true))
</script>

<template>
  <div class="picker" role="group" :aria-label="request.title">
    <h2>{{ request.title }}</h2>
    <p v-if="request.choices.length > 0" class="note">{{ HINTS[request.kind] }}</p>
    <div class="buttons">
      <button v-if="request.otherwise" class="button primary" @click="picking.pick(null)">
        <Plus :size="14" />{{ request.otherwise }}
      </button>
      <button class="button" @click="picking.cancel()">Cancel</button>
    </div>
    <template v-if="request.choices.length > 0">
      <input
        ref="input"
        v-model="query"
        class="field"
        aria-label="Search"
        placeholder="Search"
        spellcheck="false"
        @keydown.down.prevent="step(1)"
        @keydown.up.prevent="step(-1)"
        @keydown.enter.prevent="enter"
      />
      <ul ref="list" role="listbox" aria-label="Choices">
        <li
          v-for="({ id, name }, index) in listed"
          :key="id"
          class="ellipsis"
          role="option"
          :aria-selected="index === active"
          @click="picking.pick(id)"
        >
          {{ name }}
        </li>
      </ul>
      <p v-if="matches.length === 0" class="note">No name matches.</p>
      <p v-else-if="matches.length > MOST_LISTED" class="note">Search to find the others.</p>
    </template>
  </div>
</template>

<style scoped>
.picker {
  display: flex;
  flex-direction: column;
  gap: 6px;
  min-height: 0;
  margin: 0 8px 8px;
  padding: 8px;
  border: 1px solid var(--accent);
  border-radius: var(--radius-large);
}
h2 {
  font-size: 12px;
  font-weight: 600;
}
.buttons {
  display: flex;
  gap: 6px;
}
input {
  flex: none;
}
ul {
  overflow-y: auto;
}
li {
  padding: 0 7px;
  border-radius: var(--radius);
  line-height: var(--row);
  cursor: pointer;
}
li:hover {
  background: var(--hover);
}
li[aria-selected='true'] {
  background: var(--accent-wash);
}
</style>
