// npx tsx build/package/draw-icons.ts
// Draws icon.svg at each size. The pictures are committed, so that packaging needs no browser.

import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { chromium } from '@playwright/test'
import { findChromium } from '../chromium.js'

const LINUX_SIZES = [16, 32, 48, 64, 128, 256, 512]

const withMargin = await readFile(join(import.meta.dirname, 'icon.svg'), 'utf8')
// Only macOS expects a margin round the plate.
const filled = withMargin.replace('0 0 1024 1024', '84 84 856 856')

const browser = await chromium.launch({ executablePath: await findChromium() })
const page = await browser.newPage()

async function draw(svg: string, size: number, path: string): Promise<void> {
  await page.setViewportSize({ width: size, height: size })
  await page.setContent(`<style>body { margin: 0 } svg { display: block }</style>${svg}`)
  await page.screenshot({ path: join(import.meta.dirname, path), omitBackground: true })
}

await draw(withMargin, 1024, 'icon-mac.png')
for (const size of LINUX_SIZES) await draw(filled, size, `icons/${size}x${size}.png`)
await browser.close()
