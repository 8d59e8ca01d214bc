import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vitest/config'
import { translateTemplates } from './build/messages/translate-templates.ts'

export default defineConfig({
  plugins: [translateTemplates(), vue()],
  test: {
    include: ['test/**/*.test.ts'],
    // Only there to end a hang: no test should fail because the machine is busy.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
})
