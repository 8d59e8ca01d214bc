import { Shirt } from '@lucide/vue'
import { proxy, wrap } from 'comlink'
import { EditError, UserError } from '../../../shared/base/errors.ts'
import { listNames } from '../../../shared/base/words.ts'
import { matchSurface, type Match, type MatchJob } from '../../../shared/edit/transfer/match-surface.ts'
import { planTransfer } from '../../../shared/edit/transfer/transfer-weights.ts'
import { OPEN_FILTERS } from '../../../shared/formats/file-types.ts'
import type { Attachment } from '../../../shared/rig/attachment.ts'
import type { Id } from '../../../shared/rig/id.ts'
import { isBoundMesh, namesOf, placementsOf } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { sourceMeshOf } from '../../../shared/rig/shapes.ts'
import { inWorker } from '../files/in-worker.ts'
import { originOf, pickModel } from '../files/open.ts'
import { host } from '../host.ts'
import { useNotices } from '../state/notices.ts'
import { usePlayback } from '../state/playback.ts'
import { useProject } from '../state/project.ts'
import { useTargetPicking } from '../state/target-picking.ts'
import { useVisibility } from '../state/visibility.ts'
import { useWeighting } from '../state/weighting.ts'
import { attachmentsToBind } from './binding-commands.ts'
import type { Command } from './command.ts'
import type { MatchAll } from './transfer.worker.ts'

const TITLE = 'Transfer Weights'
const FROM_ALL = { id: 'all on screen', name: 'All bound meshes on screen' }
/** Source and target vertices together. Fewer are done sooner than a worker starts. */
const LEAST_FOR_WORKER = 5000

/** With none picked, the meshes on screen that have no weights yet. */
function targets(): Attachment[] {
  const isAnyPicked = useWeighting().attachments.length > 0
  return attachmentsToBind().filter((attachment) => isAnyPicked || !isBoundMesh(attachment))
}

function askForSource(): void {
  const [{ rig }, takers, weighting] = [useProject(), targets(), useWeighting()]
  const taken = new Set(takers.map((attachment) => sourceMeshOf(rig, attachment)))
  const others = rig.attachments.filter(isBoundMesh).filter((mesh) => !taken.has(mesh))
  const [poser, placements, { hidden }] = [usePlayback().posed(), placementsOf(rig), useVisibility()]
  const shown = others.filter(
    ({ id }) => !hidden.has(id) && poser.attachmentIn(placements.get(id)?.slot.id ?? '')?.id === id,
  )
  const choices = [...new Set([...shown, ...others])].map(({ id, name }) => {
    // The skins of one slot often name their meshes alike.
    const skin = rig.skins.slice(1).find(({ entries }) => entries.some(({ attachment }) => attachment === id))
    return { id, name: skin ? `${name} (${skin.name})` : name }
  })
  const { isPanelOpen } = weighting
  useTargetPicking().begin({
    ...{ title: `Where should ${listNames(namesOf(takers), 2)} get weights from?`, kind: 'mesh' },
    otherwise: 'Another file…',
    choices: shown.length > 1 ? [FROM_ALL, ...choices] : choices,
    pick(id) {
      weighting.isPanelOpen = isPanelOpen
      const meshes = id === FROM_ALL.id ? shown.map((mesh) => mesh.id) : id === null ? undefined : [id]
      transfer(takers, meshes).catch(useNotices().fail)
    },
  })
}

async function readSource(): Promise<{ rig: Rig } | undefined> {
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

/** Without `sourceMeshes`, it asks for a file. */
async function transfer(takers: readonly Attachment[], sourceMeshes?: Id[]): Promise<void> {
  const [project, playback, notices] = [useProject(), usePlayback(), useNotices()]
  playback.pause()
  const before = project.rig
  const shown = project.unkeyedPose ? playback.shownAnimation : undefined
  const pose = { ...playback.moment, physics: playback.simulates, shown }
  const source = sourceMeshes ? { rig: before } : await readSource()
  if (!source) return
  const plan = planTransfer(before, source.rig, {
    meshes: takers.map(({ id }) => id),
    sourceMeshes,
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
    description: 'Copy weights to the picked meshes, or the unbound ones, from a mesh beneath them or another file.',
    icon: Shirt,
    menu: ['Weights'],
    contexts: ['attachment'],
    disabledReason() {
      if (targets().length === 0) return 'Select the unlocked meshes or images that take the weights first.'
      return usePlayback().preview ? 'Leave the mix first, and go to one frame.' : undefined
    },
    run: askForSource,
  },
]
