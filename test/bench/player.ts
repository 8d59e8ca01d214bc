import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { chromium, type Browser } from '@playwright/test'
import { OUT } from '../../build/folders.js'
import config from '../../playwright.config.ts'
import { serveSite, SPINE_RIGS, type Site } from '../e2e/player/support/site.ts'

const COUNTS = [100, 1000]
const ROUNDS = 3
const DATA = 'skeleton="spine/4.2/spineboy/spineboy-pro.skel" atlas="spine/4.2/spineboy/spineboy-pma.atlas"'
const PLAYERS = [
  { tag: 'sinew-rig', script: 'player/sinew-player.js' },
  { tag: 'spine-skeleton', script: 'peer/spine-webcomponents.min.js' },
]

/** Adds up the time in each frame's callbacks. The drawing is waited for outside them, so that no call blocks on it. */
const TIMER = `{
  const request = requestAnimationFrame
  let due = []
  window.times = []
  window.requestAnimationFrame = (callback) => due.push(callback)
  const getContext = HTMLCanvasElement.prototype.getContext
  let gl
  HTMLCanvasElement.prototype.getContext = function (kind, options) {
    const context = getContext.call(this, kind, options)
    if (kind.startsWith('webgl')) gl = context
    return context
  }
  request(function frame(time) {
    const start = performance.now()
    for (const callback of due.splice(0)) callback(time)
    times.push(performance.now() - start)
    gl?.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4))
    request(frame)
  })
}`

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1]

export async function run() {
  const size = gzipSync(readFileSync(join(OUT, 'player/sinew-player.js'))).length
  console.log(`  The script, gzipped: ${(size / 1000).toFixed(1)} kB (target: under 200)`)
  if (!existsSync(SPINE_RIGS)) return console.log('  The race is skipped: it needs ../shared/corpus.')
  const [site, browser] = await Promise.all([serveSite(), chromium.launch(config.use!.launchOptions)])
  try {
    for (const count of COUNTS) {
      const times: number[][] = [[], []]
      for (let round = 0; round < ROUNDS; round++) {
        for (const [at, player] of PLAYERS.entries()) times[at].push(await frameTime(browser, site, player, count))
      }
      const [ours, theirs] = times.map(median)
      console.log(
        `  ${count} running spineboys, script per frame: ${ours.toFixed(1)} ms, and spine-webcomponents ` +
          `${theirs.toFixed(1)} ms (${(theirs / ours).toFixed(2)} times ours; target: above 1)`,
      )
    }
  } finally {
    await browser.close()
    site.close()
  }
}

async function frameTime(browser: Browser, site: Site, { tag, script }, count: number): Promise<number> {
  const side = Math.floor(600 / Math.ceil(Math.sqrt(count)))
  const cell = `<div style="width: ${side}px; height: ${side}px"><${tag} ${DATA} animation="run"></${tag}></div>`
  const body = `<div style="display: flex; flex-wrap: wrap; width: 600px">${cell.repeat(count)}</div>`
  site.files.set('race.html', `<!doctype html><script>${TIMER}</script><script src="${script}"></script><body>${body}`)
  const page = await browser.newPage({ viewport: { width: 640, height: 640 } })
  await page.goto(`${site.address}race.html`)
  await page.evaluate(
    `Promise.all([...document.querySelectorAll('${tag}')].map((one) => one.whenReady)).then(() => (times = []))`,
  )
  const frames = Math.max(20, 12_000 / count)
  await page.waitForFunction(`times.length > ${frames}`, null, { polling: 500, timeout: 600_000 })
  const shown = await page.evaluate(`[...document.querySelectorAll('${tag}')].filter((one) => one.onScreen).length`)
  if (shown !== count) throw new Error(`Only ${shown} of the ${tag} elements were on screen.`)
  const times = await page.evaluate<number[]>('times')
  await page.close()
  return median(times.slice(frames / 2))
}
