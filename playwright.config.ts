import { defineConfig } from '@playwright/test'
import { findChromium } from './build/chromium.js'

export default defineConfig({
  testDir: 'test/e2e',
  testMatch: '**/*.spec.ts',
  // Software rendering keeps every core busy by itself.
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  // Only there to end a hang: no test should fail because the machine is busy.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  use: {
    viewport: { width: 1440, height: 900 },
    actionTimeout: 30_000,
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: await findChromium(),
      // Without a GPU, the page is put together much faster in plain software. WebGL still uses SwiftShader.
      args: [
        '--use-angle=swiftshader',
        '--enable-unsafe-swiftshader',
        '--disable-background-networking',
        '--disable-gpu-compositing',
      ],
    },
  },
})
