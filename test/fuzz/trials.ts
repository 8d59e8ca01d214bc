import { spawn, type ChildProcess } from 'node:child_process'
import { bundled, cappedNode } from './capped-node.ts'

export interface Input {
  /** The one of `files` to open. */
  name: string
  files: Record<string, Uint8Array>
  /** On disk, with more neighbours. */
  folder?: string
}

export interface Verdict {
  outcome: 'opened' | 'refused' | 'failed'
  /** The warnings, the refusal, or the stack. */
  detail: string
  /** Of CPU time: to open or refuse the file, and then to play and save it. */
  seconds: number
  secondsInUse: number
}

/** A file may unpack to 1 GiB, and the rest is for Node and for the work on it. */
const MEMORY_MIB = 2048

/** Tries inputs in a process of its own, so that a hang or a flood of memory costs only that process. */
export async function startTrials(watchdogSeconds: number) {
  const { script, remove } = await bundled('test/fuzz/trial.child.ts')
  let child: ChildProcess | undefined

  function attempt({ name, files, folder }: Input) {
    const running = (child ??= spawn(...cappedNode(MEMORY_MIB, [script]), {
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      serialization: 'advanced',
    }))
    return new Promise<Verdict>((resolve) => {
      const finish = (verdict: Verdict) => {
        clearTimeout(watchdog)
        running.removeAllListeners()
        resolve(verdict)
      }
      const abandon = (detail: string) => {
        child = undefined
        running.kill('SIGKILL')
        finish({ outcome: 'failed', detail, seconds: 0, secondsInUse: 0 })
      }
      const watchdog = setTimeout(abandon, watchdogSeconds * 1000, `It hung for ${watchdogSeconds} s.`)
      running.once('message', finish)
      running.once('exit', (code, signal) => abandon(`The process died (${signal ?? code}), perhaps out of memory.`))
      running.send({ name, files, folder }, () => undefined)
    })
  }

  async function stop() {
    child?.kill('SIGKILL')
    await remove()
  }

  return { attempt, stop }
}
