import { existsSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { chromium, type Browser, type Page } from '@playwright/test'
import { OUT } from '../../build/folders.js'
import { serveEditor } from '../../electron/cli/edit/server.ts'
import { saveRig } from '../../electron/library/index.ts'
import config from '../../playwright.config.ts'
import { dropOnPage, inTemporaryFolder } from '../e2e/support/base.ts'
import { largeProject } from './editor-start/large-project.ts'
import { SCALE } from './scale.ts'

const VERTICES = 200_000 * SCALE
const RUNS = Number(process.env.SINEW_BENCH_RUNS ?? 5)

type Figures = Record<string, number>

export async function run() {
  const editorFolder = join(OUT, 'editor')
  if (!existsSync(editorFolder)) throw new Error('Run "npm run build -- editor" first.')
  await inTemporaryFolder(async (folder) => {
    const path = join(folder, 'large.sinew')
    await saveRig(largeProject(VERTICES), path)
    const server = await serveEditor({ editorFolder, port: 0 })
    const runs: Figures[] = []
    try {
      while (runs.length < RUNS) runs.push(await measure(server.address, path))
    } finally {
      await server.close()
    }
    const size = (statSync(path).size / 1e6).toFixed(1)
    console.log(
      `  ${VERTICES.toLocaleString('en-US')} vertices, 100 bones, 30,000 keys and a 2048² texture: ${size} MB`,
    )
    console.log(`  Median, least and most of ${RUNS} runs, each in a new Chromium with nothing cached`)
    for (const title of Object.keys(runs[0])) {
      const values = runs.map((figures) => Math.round(figures[title])).sort((a, b) => a - b)
      console.log(`  ${title}: ${values[RUNS >> 1]} (${values[0]} to ${values.at(-1)})`)
    }
  })
}

async function noted(page: Page, name: string) {
  const read = (key: string) => (window as unknown as { probe: Figures }).probe[key]
  return (await page.waitForFunction(read, name, { polling: 200, timeout: 300_000 })).jsonValue()
}

async function measure(address: string, path: string): Promise<Figures> {
  const launch = performance.now()
  const browser = await chromium.launch(config.use!.launchOptions)
  try {
    const page = await browser.newPage({ viewport: config.use!.viewport })
    const launched = performance.now() - launch
    await page.addInitScript({ path: join(import.meta.dirname, 'editor-start/probe.js') })
    // Chromium is still starting its own parts.
    await page.waitForTimeout(1000)
    await page.goto(address)
    const startScreen = await noted(page, 'startScreen')
    await page.waitForTimeout(1000)
    await dropOnPage(page, [path])
    const figures = {
      'Launching Chromium, ms': launched,
      'From asking for the page to the start screen, ms (target 1,000)': startScreen,
      "From the drop to the textured model, without the time in WebGL's calls, ms (target 1,000)": await noted(
        page,
        'own',
      ),
      'The same, until software rendering has finished the picture, ms': await noted(page, 'whole'),
      ...(await memoryOf(browser)),
    }
    await page.getByRole('treeitem', { name: 'bone 0', exact: true }).click()
    await page.getByRole('textbox', { name: 'Name', exact: true }).fill('renamed')
    await page.keyboard.press('Enter')
    return {
      ...figures,
      'An autosave, ms': await noted(page, 'autosave'),
      'The longest pause of the page during it, ms': await noted(page, 'longestPause'),
    }
  } finally {
    await browser.close()
  }
}

/** Linux only. */
async function memoryOf(browser: Browser): Promise<Figures> {
  if (!existsSync('/proc/self/smaps_rollup')) return {}
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo')
  const megabytes = (id: number, file: string, field: string) =>
    (Number(new RegExp(`^${field}:\\s+(\\d+)`, 'm').exec(readFileSync(`/proc/${id}/${file}`, 'utf8'))?.[1]) * 1024) /
    1e6
  const pages = processInfo.filter(({ type }) => type === 'renderer')
  const shares = processInfo.map(({ id }) => megabytes(id, 'smaps_rollup', 'Pss'))
  return {
    "Peak memory of the page's process, with its worker, MB (target 600)": Math.max(
      ...pages.map(({ id }) => megabytes(id, 'status', 'VmHWM')),
    ),
    "All Chromium's processes then, with the software renderer, MB": shares.reduce((sum, share) => sum + share),
  }
}
