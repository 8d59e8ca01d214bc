import { watch } from 'vue'
import { EditError, UserError } from '../../../shared/base/errors.ts'
import { baseName, extensionOf, foldName } from '../../../shared/base/paths.ts'
import { count, listNames } from '../../../shared/base/words.ts'
import { heldImages, imagesFrom, sourceFilesOf } from '../../../shared/edit/images/sources.ts'
import { updateArt } from '../../../shared/edit/images/update-art.ts'
import { ART_FILTER } from '../../../shared/formats/file-types.ts'
import { FileFinder } from '../../../shared/formats/find-file.ts'
import { checksumOf } from '../../../shared/formats/images/checksum.ts'
import type { Reread } from '../../../shared/formats/images/reread-art.ts'
import { host } from '../host.ts'
import { useNotices } from '../state/notices.ts'
import { useProject } from '../state/project.ts'
import { useSource, type SourceLink } from '../state/source.ts'
import { inWorker } from './in-worker.ts'
import { addLinks, linkTo, linkWithin } from './source-links.ts'

const IDLE_CHECK_MILLISECONDS = 100

type Links = ReadonlyMap<string, SourceLink>

interface Outcome {
  /** The names of the files that changed the rig. */
  readonly reloaded: string[]
  readonly addedCount: number
  readonly warnings: string[]
}

/** Reloads each linked file when it changes, for as long as the editor runs. */
export function watchSources(): void {
  const [project, source] = [useProject(), useSource()]
  const stops = new Map<SourceLink, () => void>()
  const changed = new Map<string, SourceLink>()
  let queue = Promise.resolve()

  async function reloadChanged(): Promise<void> {
    const links = new Map([...changed].filter(([file, link]) => source.links.get(file) === link))
    changed.clear()
    const outcome = await reload(links)
    // The artist may be in another program, and the next save may mend a failure, so nothing waits for an answer.
    const lines = outcome ? [...summaryOf(outcome), ...outcome.warnings] : []
    if (lines.length > 0) useNotices().say(lines.join(' '), outcome?.reloaded.length === 0)
  }

  watch(
    () => project.generation,
    () => (source.links = new Map()),
    { flush: 'sync' },
  )
  watch(
    () => source.links,
    (links) => {
      const wanted = new Set(links.values())
      for (const [link, stop] of stops) if (!wanted.has(link) && stops.delete(link)) stop()
      for (const [file, link] of links) {
        const onChange = (): void => {
          changed.set(file, link)
          queue = queue.then(reloadChanged).catch(useNotices().fail)
        }
        if (!stops.has(link)) stops.set(link, host.watch(link.folder, link.path, onChange))
      }
    },
  )
}

export async function reloadAll(): Promise<void> {
  const lost = await lostFiles()
  const outcome = await reload(new Map([...useSource().links].filter(([file]) => !lost.includes(file))))
  if (!outcome) return
  if (lost.length === 0) {
    tell(outcome, 'The images are up to date.')
    return
  }
  const lines = [...summaryOf(outcome), ...outcome.warnings, `Sinew cannot reach ${listNames(lost.map(baseName))}.`]
  const choice = await useNotices().ask('Some source files were not found', lines, ['Cancel', 'Locate…'])
  if (choice === 'Locate…') await locateSources()
}

/** The user chooses one of the lost files or more. The others are looked for in and below that folder. */
export async function locateSources(): Promise<void> {
  const lost = await lostFiles()
  if (lost.length === 0) throw new EditError('Every source file is where it was.')
  const chosen = await host.chooseFiles(`Locate ${baseName(lost[0])}`, [ART_FILTER])
  if (chosen.length === 0) return
  const folder = host.neighboursOf(chosen[0])
  const finder = new FileFinder(folder)
  const links = new Map<string, SourceLink>()
  for (const file of lost) {
    const found = await finder.find(file)
    if (found) links.set(file, linkWithin(folder, found.path, chosen[0]))
  }
  const isAskedFor = !lost.some((file) => foldName(baseName(file)) === foldName(chosen[0].name))
  const isSameKind = (extensionOf(lost[0]) === 'psd') === (extensionOf(chosen[0].name) === 'psd')
  // It was renamed.
  if (links.size === 0 && chosen.length === 1 && isAskedFor && isSameKind) links.set(lost[0], linkTo(chosen[0]))
  if (links.size === 0) throw new EditError(`That is not ${listNames(lost.map(baseName), 3)}.`)
  const outcome = await reload(links, true)
  if (outcome) tell(outcome, `Found ${count(links.size, 'source file')}.`)
}

async function lostFiles(): Promise<string[]> {
  const lost: string[] = []
  for (const file of sourceFilesOf(useProject().rig)) {
    if (
      !(await useSource()
        .links.get(file)
        ?.read()
        .catch(() => undefined))
    )
      lost.push(file)
  }
  return lost
}

function summaryOf({ reloaded, addedCount }: Outcome): string[] {
  const what = reloaded.length === 1 ? reloaded[0] : count(reloaded.length, 'file')
  return reloaded.length === 0
    ? []
    : [`Reloaded ${what}${addedCount > 0 ? `, with ${count(addedCount, 'new layer')}` : ''}.`]
}

function tell(outcome: Outcome, otherwise: string): void {
  const summary = summaryOf(outcome).at(0)
  if (outcome.warnings.length > 0) void useNotices().ask(summary ?? 'Reload Images', outcome.warnings)
  else useNotices().say(summary ?? otherwise)
}

/** One undo step. With `haveMoved`, the links are new, and the document takes their paths. Undefined when cancelled. */
async function reload(links: Links, haveMoved: boolean = false): Promise<Outcome | undefined> {
  const project = useProject()
  const { generation } = project
  const warnings: string[] = []
  const note = (error: unknown): undefined => {
    // An error from the worker keeps only its name.
    if (!(error instanceof UserError || (error instanceof Error && error.name === 'FileError'))) throw error
    warnings.push(error.message)
  }
  const stale: { file: string; link: SourceLink; name: string; path: string; bytes: Uint8Array }[] = []
  for (const [file, link] of links) {
    const images = imagesFrom(project.rig, file)
    const bytes = images.length > 0 ? await link.read().catch(note) : undefined
    if (!bytes) continue
    const [checksum, path] = [checksumOf(bytes), haveMoved ? (link.wholePath ?? file) : file]
    if (haveMoved || images.some(({ source }) => source.checksum !== checksum)) {
      stale.push({ file, link, name: baseName(link.path), path, bytes })
    }
  }
  if (stale.length === 0) return { reloaded: [], addedCount: 0, warnings }

  await untilIdle()
  const before = project.rig
  const rereads = await inWorker('Reloading images', async (jobs) => {
    const results: (Reread | undefined)[] = []
    for (const { file, name, path, bytes } of stale) {
      results.push(await jobs.rereadArt(heldImages(before, file), { name, path, bytes }).catch(note))
    }
    return results
  })
  await untilIdle()
  if (!rereads || project.generation !== generation) return undefined
  if (project.rig.images !== before.images || project.rig.attachments !== before.attachments)
    return reload(links, haveMoved)

  const done = rereads.filter((reread) => reread !== undefined)
  const rig = done.reduce(updateArt, project.rig)
  const read = stale.filter((_, at) => rereads[at])
  const reloaded = read.filter(({ file, bytes }) =>
    imagesFrom(before, file).some(({ source }) => source.checksum !== checksumOf(bytes)),
  )
  project.edit(haveMoved ? 'Locate Source Files' : 'Reload Images', () => rig, { editsKeys: true })
  if (haveMoved) addLinks(new Map(read.map(({ path, link }) => [path, link])))
  return {
    reloaded: reloaded.map(({ name }) => name),
    addedCount: done.reduce((sum, { additions }) => sum + additions.length, 0),
    warnings: [...warnings, ...done.flatMap((reread) => reread.warnings)],
  }
}

/** An edit would cut a drag short, and the worker takes one job at a time. */
async function untilIdle(): Promise<void> {
  while (useProject().gesture || useNotices().task) {
    await new Promise((resolve) => setTimeout(resolve, IDLE_CHECK_MILLISECONDS))
  }
}
