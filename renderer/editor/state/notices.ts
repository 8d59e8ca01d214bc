import { defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'
import { EditError, messageOf, UserError } from '../../../shared/base/errors.ts'

const TOAST_MILLISECONDS = 5000

export interface Question {
  readonly title: string
  readonly lines: readonly string[]
  /** The last is the default. */
  readonly choices: readonly string[]
  /** Undefined when the question is dismissed. */
  answer(choice: string | undefined): void
}

export interface Task {
  readonly label: string
  /** From 0 to 1; undefined while unknown. */
  readonly share?: number
  cancel(): void
}

/** What the editor is telling or asking the user. */
export const useNotices = defineStore('notices', () => {
  const toast = ref<{ text: string; isRefusal: boolean } | null>(null)
  /** The first is on screen. */
  const questions = shallowRef<readonly Question[]>([])
  const task = shallowRef<Task | null>(null)
  let timer = 0

  function say(text: string, isRefusal: boolean = false): void {
    toast.value = { text, isRefusal }
    clearTimeout(timer)
    timer = window.setTimeout(() => (toast.value = null), TOAST_MILLISECONDS)
  }

  function ask(
    title: string,
    lines: readonly string[],
    choices: readonly string[] = ['OK'],
  ): Promise<string | undefined> {
    return new Promise((resolve) => {
      const question: Question = {
        title,
        lines,
        choices,
        answer(choice) {
          questions.value = questions.value.filter((other) => other !== question)
          resolve(choice)
        },
      }
      questions.value = [...questions.value, question]
    })
  }

  function fail(error: unknown): void {
    if (error instanceof EditError) say(error.message, true)
    else if (error instanceof UserError) void ask('That did not work', [error.message])
    else {
      console.error(error)
      const lines = [messageOf(error), 'This is a fault in Sinew. Your work is still open, and you can save it.']
      if (questions.value.length === 0) void ask('Something went wrong', lines)
    }
  }

  /** Runs an action from outside Vue's handlers, and shows whatever it throws or rejects with. */
  function attempt(action: () => unknown): void {
    new Promise((resolve) => resolve(action())).catch(fail)
  }

  return { toast, questions, task, say, ask, fail, attempt }
})
