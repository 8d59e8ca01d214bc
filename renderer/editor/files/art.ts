import { EditError, messageOf, UserError } from '../../../shared/base/errors.ts'
import { extensionOf } from '../../../shared/base/paths.ts'
import { count } from '../../../shared/base/words.ts'
import { addArt, centredAt, type ArtPlace } from '../../../shared/edit/images/add-art.ts'
import { sourceFilesOf } from '../../../shared/edit/images/sources.ts'
import type { ArtFile, ArtResult } from '../../../shared/formats/images/art-file.ts'
import type { FileRef } from '../../../shared/host/host.ts'
import { ZERO } from '../../../shared/math/vec3.ts'
import { byId, placementsOf } from '../../../shared/rig/queries.ts'
import { host } from '../host.ts'
import { useNotices } from '../state/notices.ts'
import { usePlayback } from '../state/playback.ts'
import { useProject } from '../state/project.ts'
import { useSelection } from '../state/selection.ts'
import { useSource, type SourceLink } from '../state/source.ts'
import { useView } from '../state/view.ts'
import { frameAll } from '../viewport/framing.ts'
import { Lens, type Pixel } from '../viewport/lens.ts'
import { inWorker } from './in-worker.ts'
import { addLinks, linkTo, sourceNameOf } from './source-links.ts'

export function whyNoArt(): string | undefined {
  return useProject().rig.space === '2d' ? undefined : 'Images go into a 2D rig. Start one with File > New 2D Rig.'
}

export interface ReadArt extends ArtResult {
  readonly links: ReadonlyMap<string, SourceLink>
}

/** Undefined when it is cancelled. It fails only if no file at all can be read. */
export async function readArtFiles(refs: readonly FileRef[]): Promise<ReadArt | undefined> {
  const links = new Map<string, SourceLink>()
  const taken = new Set([...sourceFilesOf(useProject().rig), ...useSource().links.keys()])
  const unread: string[] = []
  const label = `Reading ${refs.length === 1 ? refs[0].name : count(refs.length, 'image')}`
  const result = await inWorker(label, async (jobs, onProgress) => {
    const files: ArtFile[] = []
    for (const ref of refs) {
      const path = sourceNameOf(ref, taken)
      taken.add(path)
      links.set(path, linkTo(ref))
      await host.read(ref).then(
        (bytes) => files.push({ name: ref.name, path, bytes }),
        (error: unknown) => unread.push(messageOf(error)),
      )
    }
    return jobs.readArt(files, onProgress)
  })
  if (!result) return undefined
  const warnings = [...unread, ...result.warnings]
  if (result.art.length === 0) throw new UserError(warnings.join(' '))
  return { art: result.art, warnings, links }
}

/** Without a pixel of the viewport, the canvas stands on the origin. */
export async function importArt(refs: readonly FileRef[], pixel: Pixel | null = null): Promise<void> {
  const reason = whyNoArt()
  if (reason !== undefined) throw new EditError(reason)
  const [project, playback, view, notices] = [useProject(), usePlayback(), useView(), useNotices()]
  const { generation } = project
  const dropped = pixel && new Lens(view.orbit, view.size.width, view.size.height).pointUnder(pixel, ZERO)
  const read = await readArtFiles(refs)
  if (!read || project.generation !== generation) return

  const wasEmpty = project.rig.slots.length === 0
  const place = selectedPlace(refs.some(({ name }) => extensionOf(name) === 'psd'))
  // An empty rig gives nothing to aim at.
  const point = wasEmpty && project.rig.bones.length <= 1 ? null : dropped
  const toWorld = point ? centredAt(read.art, point) : undefined
  const { rig, attachments } = addArt(project.rig, read.art, { ...place, toWorld }, playback.moment)
  project.edit(attachments.length === 1 ? 'Import Image' : 'Import Images', () => rig, { editsKeys: true })
  addLinks(read.links)
  useSelection().select(attachments.map((id) => ({ kind: 'attachment', id })))
  if (!point) frameAll()
  const done = `Imported ${count(attachments.length, 'image')}`
  if (read.warnings.length > 0) void notices.ask(done, read.warnings)
  else notices.say(`${done}.`)
}

/** Layers make one picture together, so they never share a slot. */
function selectedPlace(areLayers: boolean): ArtPlace {
  const { rig } = useProject()
  const { active } = useSelection()
  if (active?.kind === 'bone') return { bone: active.id }
  if (active?.kind === 'slot' && !areLayers) return { slot: active.id }
  const slot = active?.kind === 'slot' ? byId(rig.slots, active.id) : active && placementsOf(rig).get(active.id)?.slot
  return slot ? { bone: slot.bone, after: slot.id } : {}
}
