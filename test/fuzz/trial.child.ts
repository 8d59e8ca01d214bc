// Does with each file that it is sent what a user would: open it, play it and save it.

import { confinedFolder } from '../../electron/files/folder-source.ts'
import { UserError } from '../../shared/base/errors.ts'
import { NO_FILES } from '../../shared/formats/files.ts'
import { layeredSource, memorySource } from '../../shared/formats/find-file.ts'
import { readRig, writeRig } from '../../shared/formats/index.ts'
import { readRuntime } from '../../shared/formats/runtime/read-runtime.ts'
import { createPoser } from '../../shared/pose/poser.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import type { Input, Verdict } from './trials.ts'

/** Of skins and of animations. */
const MOST_TRIED = 3

function cpuSeconds() {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1e6
}

function play(rig: Rig) {
  for (const skins of [[], ...rig.skins.slice(1, MOST_TRIED).map(({ name }) => [name])]) {
    const poser = createPoser(rig, { skins })
    poser.skin()
    for (const animation of rig.animations.slice(0, MOST_TRIED)) {
      for (const share of [0.3, 1]) {
        poser.seek(animation, animation.duration * share)
        poser.skin()
      }
      poser.seekWithPhysics(animation, 0.2)
    }
  }
}

async function save(rig: Rig) {
  const { bytes } = await writeRig(rig, 'saved.sinew')
  await readRig({ name: 'saved.sinew', bytes, neighbours: NO_FILES })
}

async function judge({ name, files, folder }: Input): Promise<Verdict> {
  // What arrives is a view into one large buffer.
  const own = new Map(Object.entries(files).map(([path, bytes]) => [path, new Uint8Array(bytes)]))
  const neighbours = layeredSource(memorySource(own), folder === undefined ? NO_FILES : confinedFolder(folder))
  const start = cpuSeconds()
  let opened: number | undefined
  const verdict = (outcome: Verdict['outcome'], detail: string) => {
    const seconds = (opened ?? cpuSeconds()) - start
    return { outcome, detail, seconds, secondsInUse: cpuSeconds() - start - seconds }
  }
  try {
    // Only the player opens a .rig, and it saves nothing.
    const [bytes, isForPlayer] = [own.get(name)!, name.endsWith('.rig')]
    const { rig, warnings } = isForPlayer
      ? { ...readRuntime(bytes, name), warnings: [] }
      : await readRig({ name, bytes, neighbours })
    opened = cpuSeconds()
    play(rig)
    if (!isForPlayer) await save(rig)
    return verdict('opened', warnings.join('\n'))
  } catch (error) {
    if (opened === undefined && error instanceof UserError) return verdict('refused', error.message)
    return verdict('failed', `${opened === undefined ? '' : 'After opening: '}${(error as Error)?.stack ?? error}`)
  }
}

process.on('message', async (input: Input) => process.send!(await judge(input)))
