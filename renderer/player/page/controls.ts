import { part, toggle } from './elements.ts'
import type { Stage } from './stage.ts'

const ZOOM_STEP = 1.25
/** As a drag of this many pixels. */
const TURN_STEP = 25

/** The transport, the view's buttons and their keys. */
export function connectControls(stage: Stage): void {
  const { playback, view } = stage
  const [play, scrub, clock] = [part('button', 'play'), part('input', 'scrub'), part('span', 'clock')]
  const [bones, fit, backdrop] = ['bones', 'fit', 'backdrop'].map((id) => part('button', id))
  const on = (target: EventTarget, type: string, act: () => unknown): void =>
    target.addEventListener(type, () => {
      act()
      stage.redraw()
    })

  stage.onFrame = () => {
    const { time, duration, isPlaying } = playback
    play.setAttribute('aria-label', isPlaying ? 'Pause' : 'Play')
    scrub.disabled = duration === 0
    scrub.max = String(duration)
    if (!playback.isHeld) scrub.valueAsNumber = time
    clock.textContent = `${time.toFixed(2)} / ${duration.toFixed(2)} s`
  }
  on(play, 'click', () => (playback.isPlaying = !playback.isPlaying))
  on(scrub, 'input', () => playback.seek(scrub.valueAsNumber))
  on(scrub, 'pointerdown', () => (playback.isHeld = !scrub.disabled))
  for (const type of ['pointerup', 'pointercancel', 'blur']) on(window, type, () => (playback.isHeld = false))
  on(bones, 'click', () => (stage.showsBones = toggle(bones)))
  on(fit, 'click', () => view.reset())
  on(part('main', 'stage'), 'dblclick', () => view.reset())
  on(backdrop, 'click', () => {
    document.documentElement.classList.toggle('light', toggle(backdrop))
    stage.matchBackdrop()
  })

  const keys: Readonly<Partial<Record<string, (event: KeyboardEvent) => void>>> = {
    ' ': () => play.click(),
    b: () => bones.click(),
    f: () => fit.click(),
    '+': () => view.magnify(ZOOM_STEP),
    '=': () => view.magnify(ZOOM_STEP),
    '-': () => view.magnify(1 / ZOOM_STEP),
    arrowleft: ({ shiftKey }) => (shiftKey ? view.drag(-TURN_STEP, 0, false) : playback.step(-1)),
    arrowright: ({ shiftKey }) => (shiftKey ? view.drag(TURN_STEP, 0, false) : playback.step(1)),
    arrowup: () => view.drag(0, -TURN_STEP, false),
    arrowdown: () => view.drag(0, TURN_STEP, false),
  }
  document.addEventListener('keydown', (event) => {
    const { target, key, ctrlKey, metaKey, altKey } = event
    const owners = key === ' ' ? 'dialog, button' : /^Arrow(Up|Down)$/.test(key) ? 'dialog, select' : 'dialog'
    const act = keys[key.toLowerCase()]
    if (!act || ctrlKey || metaKey || altKey || (target instanceof Element && target.closest(owners))) return
    event.preventDefault()
    act(event)
    stage.redraw()
  })
}
