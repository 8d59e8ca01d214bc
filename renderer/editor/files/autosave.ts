import { watch } from 'vue'
import { messageOf } from '../../../shared/base/errors.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { host } from '../host.ts'
import { useProject } from '../state/project.ts'
import { useSaving } from '../state/saving.ts'
import { inBackground } from './in-worker.ts'
import { projectBytes, withWornSkins } from './project-bytes.ts'
import { takingTurns } from './turns.ts'

/** From an edit to its autosave. A large project waits `REST_FACTOR` times as long as its last autosave took. */
const LEAST_DELAY_MS = 2000
const MOST_DELAY_MS = 30_000
const REST_FACTOR = 8
/** A worker that dies without a word must not end autosaving. */
const PATIENCE_MS = 180_000

const inTurn = takingTurns()
/** What the host's copy holds. */
let kept: Rig | undefined
let timer: number | undefined
let delay = LEAST_DELAY_MS
let running: Promise<boolean> | undefined

/** From now on the host has a copy of the document whenever it has unsaved work, and none otherwise. */
export function startAutosave(): void {
  const project = useProject()
  watch(
    () => [project.generation, project.hasUnsavedWork],
    () => void dropAutosave(),
  )
  watch(() => [project.rig, project.gesture, project.hasUnsavedWork], schedule)
  // A hidden tab may be discarded without notice.
  document.addEventListener('visibilitychange', () => document.hidden && void autosaveNow())
}

function isDue(): boolean {
  const { hasUnsavedWork, rig, gesture } = useProject()
  return hasUnsavedWork && rig !== kept && !gesture
}

function schedule(): void {
  if (timer !== undefined || running || !isDue()) return
  timer = window.setTimeout(() => void autosaveNow(), delay)
}

/** Resolves to whether the host now has the work. A failure shows in the status bar, and is tried again. */
export async function autosaveNow(): Promise<boolean> {
  while (running) await running
  clearTimeout(timer)
  timer = undefined
  if (!isDue()) return kept === useProject().rig
  const start = performance.now()
  running = keep().catch((error: unknown) => {
    useSaving().autosaveProblem = messageOf(error)
    return false
  })
  const isKept = await running
  running = undefined
  delay = Math.min(MOST_DELAY_MS, Math.max(LEAST_DELAY_MS, REST_FACTOR * (performance.now() - start)))
  schedule()
  return isKept
}

async function keep(): Promise<boolean> {
  const [project, saving] = [useProject(), useSaving()]
  const { rig, generation, title } = project
  const bytes = await projectBytes(withWornSkins(rig), title, 'quick', (job) => {
    const { result, cancel } = inBackground('Autosave', job)
    const watchdog = setTimeout(cancel, PATIENCE_MS)
    return result.finally(() => clearTimeout(watchdog))
  })
  return inTurn(async () => {
    if (!bytes || project.generation !== generation || !project.hasUnsavedWork) return false
    const label = { name: project.title, time: Date.now(), fingerprint: saving.fingerprint }
    await host.copies.keepWork(label, project.file, bytes)
    kept = rig
    saving.autosaveProblem = undefined
    return true
  })
}

/** Removes the host's copy, unless there is unsaved work for it to guard. */
export function dropAutosave(): Promise<void> {
  return inTurn(async () => {
    if (useProject().hasUnsavedWork) return
    useSaving().autosaveProblem = undefined
    if (!kept) return
    kept = undefined
    // A copy too many is offered at the next start, and can be discarded there.
    await host.copies.dropWork().catch(() => undefined)
  })
}
