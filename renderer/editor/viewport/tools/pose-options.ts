import { ref } from 'vue'

/** The most bones that the Pose tool turns. */
export const chainLength = ref<'2' | '3' | '4' | 'Infinity'>('3')

/** Whether the Joints tool moves both sides. */
export const mirrorsJoints = ref(true)
