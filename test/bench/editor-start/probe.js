// Runs in the page before the editor does, and notes on `window.probe` when things happen, in milliseconds.
/* global window, document, MutationObserver, requestAnimationFrame, WebGL2RenderingContext, HTMLCanvasElement */

const probe = (window.probe = { inWebGl: 0 })
const afterPaint = (then) => requestAnimationFrame(() => setTimeout(then))

new MutationObserver((_changes, observer) => {
  if (!document.querySelector('[aria-label=Examples]')) return
  observer.disconnect()
  afterPaint(() => (probe.startScreen = performance.now()))
}).observe(document, { childList: true, subtree: true })

window.addEventListener('drop', () => (probe.dropped = performance.now()), true)

function timeCalls(owner, name, after) {
  const original = owner[name]
  owner[name] = function (...args) {
    const start = performance.now()
    const result = original.apply(this, args)
    probe.inWebGl += performance.now() - start
    after?.(this, args)
    return result
  }
}

let hasTexture = false
let isDrawn = false

/** The model counts as shown once it is drawn with its texture. */
function noteDraw(gl, [, count]) {
  if (isDrawn || !hasTexture || count < 100_000) return
  isDrawn = true
  queueMicrotask(() => {
    probe.own = performance.now() - probe.dropped - probe.inWebGl
    // Reading a pixel waits for the picture.
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4))
    probe.whole = performance.now() - probe.dropped
  })
}

const NOTES = {
  drawElements: noteDraw,
  texSubImage2D: (_gl, args) => (hasTexture ||= args.at(-1)?.close !== undefined),
}
for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(WebGL2RenderingContext.prototype))) {
  if (typeof value === 'function' && name !== 'constructor')
    timeCalls(WebGL2RenderingContext.prototype, name, NOTES[name])
}
timeCalls(HTMLCanvasElement.prototype, 'getContext')

/** The longest that the page was busy between handing the first piece of an autosave to the worker and storing it. */
const { postMessage } = window.Worker.prototype
window.Worker.prototype.postMessage = function (message, ...rest) {
  if (message.path?.[0] === 'receive' && probe.longestPause === undefined) {
    probe.longestPause = 0
    probe.autosaveBegan = performance.now()
    const tick = (last) => {
      const now = performance.now()
      probe.longestPause = Math.max(probe.longestPause, now - last)
      if (probe.autosave === undefined) setTimeout(tick, 0, now)
    }
    tick(probe.autosaveBegan)
  }
  postMessage.call(this, message, ...rest)
}
const { put } = window.IDBObjectStore.prototype
window.IDBObjectStore.prototype.put = function (value, key) {
  if (String(key).startsWith('work-')) {
    this.transaction.addEventListener('complete', () => (probe.autosave ??= performance.now() - probe.autosaveBegan))
  }
  return put.call(this, value, key)
}
