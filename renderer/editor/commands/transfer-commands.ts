import { Shirt } from '@lucide/vue'
import { proxy, wrap } from 'comlink'
import { EditError, UserError } from '../../../shared/base/errors.ts'
import { listNames, uniqueName } from '../../../shared/base/words.ts'
import { matchSurface, type Match, type MatchJob } from '../../../shared/edit/transfer/match-surface.ts'
import { planTransfer } from '../../../shared/edit/transfer/transfer-weights.ts'
import { OPEN_FILTERS } from '../../../shared/formats/file-types.ts'
import type { Attachment } from '../../../shared/rig/attachment.ts'
import type { Id } from '../../../shared/rig/id.ts'
import { isBoundMesh, namesOf, placementsOf } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { shapeOf, sourceMeshOf } from '../../../shared/rig/shapes.ts'
import { inWorker } from '../files/in-worker.ts'
import { originOf, pickModel } from '../files/open.ts'
import { host } from '../host.ts'
import { useNotices } from '../state/notices.ts'
import { usePlayback } from '../state/playback.ts'
import { useProject } from '../state/project.ts'
import { useVisibility } from '../state/visibility.ts'
import { useWeighting } from '../state/weighting.ts'
import type { Command } from './command.ts'
import type { MatchAll } from './transfer.worker.ts'

const TITLE = 'Transfer Weights'
const FROM_FILE = 'Another file…'
const FROM_ALL = 'All bound meshes on screen'
/** Source and target vertices together. Fewer are done sooner than a worker starts. */
const LEAST_FOR_WORKER = 5000

interface Source {
  readonly rig: Rig
  readonly meshes?: Id[]
}

function targets(): Attachment[] {
  const [{ rig }, { locked }] = [useProject(), useVisibility()]
  return useWeighting().attachments.filter((attachment) => shapeOf(rig, attachment) && !locked.has(attachment.id))
}

async function chooseSource(rig: Rig, takers: readonly Attachment[]): Promise<Source | undefined> {
  const taken = new Set(takers.map((attachment) => sourceMeshOf(rig, attachment)))
  const others = rig.attachments.filter(isBoundMesh).filter((mesh) => !taken.has(mesh))
  const [poser, placements, { hidden }] = [usePlayback().posed(), placementsOf(rig), useVisibility()]
  const shown = others.filter(
    ({ id }) => !hidden.has(id) && poser.attachmentIn(placements.get(id)?.slot.id ?? '')?.id === id,
  )
  const choices = new Map<string, Id[]>(shown.length > 1 ? [[FROM_ALL, shown.map(({ id }) => id)]] : [])
  for (const { id, name } of new Set([...shown, ...others])) {
    // The skins of one slot often name their meshes alike.
    const skin = rig.skins.slice(1).find(({ entries }) => entries.some(({ attachment }) => attachment === id))
    choices.set(uniqueName(skin ? `${name} (${skin.name})` : name, new Set([...choices.keys(), FROM_FILE, 'Cancel'])), [
      id,
    ])
  }
  const title = `Transfer weights to ${listNames(namesOf(takers), 2)} from`
  const choice = await useNotices().ask(title, [], [FROM_FILE, ...choices.keys(), 'Cancel'])
  if (choice === FROM_FILE) return readSource()
  const meshes = choices.get(choice ?? '')
  return meshes && { rig, meshes }
}

async function readSource(): Promise<Source | undefined> {
  const model = await pickModel(await host.chooseFiles('Transfer Weights from', OPEN_FILTERS))
  if (!model) return undefined
  const origin = originOf(model)
  return inWorker(`Reading ${origin.name}`, async (jobs, onProgress) =>
    jobs.read(origin.name, await origin.read(), proxy(origin.neighbours), undefined, onProgress),
  )
}

/** Undefined when it is cancelled. */
async function matchAll(jobs: readonly MatchJob[]): Promise<Match[] | undefined> {
  const size = jobs.reduce((sum, { source, target }) => sum + source.positions.length + target.positions.length, 0) / 3
  if (size < LEAST_FOR_WORKER) return jobs.map((job) => matchSurface(job))
  const worker = new Worker(new URL('./transfer.worker.ts', import.meta.url), { type: 'module' })
  const stopped = new Promise<never>((_, reject) => {
    worker.onerror = () => reject(new UserError('The transfer stopped unexpectedly. Nothing was changed; try again.'))
  })
  try {
    return await inWorker('Transferring weights', (_, onProgress) =>
      Promise.race([wrap<MatchAll>(worker)(jobs, onProgress), stopped]),
    )
  } finally {
    worker.terminate()
  }
}

async function transfer(): Promise<void> {
  const [project, playback, notices] = [useProject(), usePlayback(), useNotices()]
  playback.pause()
  const [before, takers] = [project.rig, targets()]
  const shown = project.unkeyedPose ? playback.shownAnimation : undefined
  const pose = { ...playback.moment, physics: playback.simulates, shown }
  const source = await chooseSource(before, takers)
  if (!source) return
  const plan = planTransfer(before, source.rig, {
    meshes: takers.map(({ id }) => id),
    sourceMeshes: source.meshes,
    pose,
  })
  const matches = await matchAll(plan.jobs)
  if (!matches) return
  if (project.rig !== before) throw new EditError('The rig changed during the transfer. Try again.')
  const { rig, warnings, report } = plan.finish(matches)
  if (rig === before) {
    notices.say('These meshes have those weights already.')
    return
  }
  // Binding in a pose rewrites deform keys, which must reach the document while auto key is off too.
  project.edit(TITLE, () => rig, { editsKeys: true })
  if (warnings.length > 0 || report.length > 1) void notices.ask('Transferred weights', [...warnings, ...report])
  else notices.say(`Transferred weights to ${report.join(' ')}`)
}

export const TRANSFER_COMMANDS: readonly Command[] = [
  {
    id: 'weights.transfer',
    title: `${TITLE}…`,
    description: 'Copy weights to the picked meshes from a mesh beneath them, or from another file.',
    icon: Shirt,
    menu: ['Weights'],
    contexts: ['attachment'],
    disabledReason() {
      if (targets().length === 0) return 'Select the unlocked meshes or images that take the weights first.'
      return usePlayback().preview ? 'Leave the mix first, and go to one frame.' : undefined
    },
    run: transfer,
  },
]
