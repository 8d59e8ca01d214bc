<script setup lang="ts">
import ModalDialog from '../controls/ModalDialog.vue'
import type { Question } from '../state/notices.ts'

defineProps<{ question: Question }>()
</script>

<template>
  <ModalDialog :title="question.title" @close="question.answer(undefined)">
    <div class="lines">
      <p v-for="(line, index) in question.lines" :key="index" class="note">{{ line }}</p>
    </div>
    <footer :class="{ list: question.choices.length > 3 || question.lines.length === 0 }">
      <button
        v-for="choice in question.choices"
        :key="choice"
        class="button"
        :class="{ primary: choice === question.choices.at(-1) && choice !== 'Cancel' }"
        @click="question.answer(choice)"
      >
        {{ choice }}
      </button>
    </footer>
  </ModalDialog>
</template>

<style scoped>
.lines {
  display: grid;
  gap: 8px;
  padding: 0 18px;
  overflow-y: auto;
  font-size: 13px;
  user-select: text;
}
footer {
  display: flex;
  justify-content: end;
  gap: 8px;
  padding: 18px;
}
.list {
  flex-direction: column;
  justify-content: start;
  padding-top: 4px;
  overflow-y: auto;
}
.list .button:last-child {
  align-self: end;
  margin-top: 6px;
}
.button {
  min-width: 76px;
}
</style>
