import { EditError, FileError } from '../../base/errors.ts'
import { baseName, safeFileName, stemOf } from '../../base/paths.ts'
import { scaleRig } from '../../edit/scale-rig.ts'
import type { Rig } from '../../rig/rig.ts'
import type { OutputFile } from '../files.ts'
import { PLAYER_SCRIPT } from '../html/embed.ts'
import { checkOutputPaths } from '../output-paths.ts'
import { chosenSkins } from './exported-rig.ts'
import { formatOf } from './formats.ts'
import type { ExportOptions, Job, PagePreview, Written } from './job.ts'
import { prove } from './proof.ts'
import { describeExcess, joinProofs, type Proof } from './proof-report.ts'

export interface ExportResult {
  /** To be written together, in the folder of the output. */
  readonly files: readonly OutputFile[]
  readonly warnings: readonly string[]
  /** Undefined when none was asked for. */
  readonly proof: Proof | undefined
  /** Why the files must not be written: they play farther from the rig than the tolerance allows. */
  readonly refusal: string | undefined
}

/** Of the work on a set of files, when a proof follows. */
const WRITING_SHARE = 0.7

/** Makes the files of an export in memory. The extension of `output` chooses the format. */
export async function exportRig(rig: Rig, output: string, options: ExportOptions = {}): Promise<ExportResult> {
  const { tolerance, onProgress } = options
  const format = formatOf(output, rig.space)
  const writer = await format.load()
  const jobs = planJobs(rig, output, options)
  const needsProof = options.proof === true || tolerance !== undefined
  const writingShare = needsProof ? WRITING_SHARE : 1
  const sets: Written[] = []
  const proofs: Proof[] = []
  for (const [index, job] of jobs.entries()) {
    const report = (share: number): void => onProgress?.((index + share) / jobs.length)
    const written = await writer.write({ ...job, onProgress: (share) => report(share * writingShare) })
    sets.push(written)
    report(writingShare)
    const trials = needsProof ? await written.readBack() : []
    for (const [at, trial] of trials.entries()) {
      const onShare = (share: number): void =>
        report(writingShare + ((1 - writingShare) * (at + share)) / trials.length)
      // A tolerance is a promise about every frame. Without one, a heavy rig is sampled.
      proofs.push(prove(trial, { effort: tolerance === undefined ? 1 / jobs.length : Infinity, onProgress: onShare }))
    }
  }
  const files = sets.flatMap((set) => set.files)
  if (options.withPlayer && options.readPlayer && format.features.includes('script'))
    files.push({ path: PLAYER_SCRIPT, bytes: await options.readPlayer(PLAYER_SCRIPT) })
  checkOutputPaths(files.map(({ path }) => path))
  const proof = needsProof ? joinProofs(proofs) : undefined
  const refusal = proof && tolerance !== undefined ? describeExcess(proof, tolerance) : undefined
  return { files, warnings: [...new Set(sets.flatMap((set) => set.warnings))], proof, refusal }
}

/** The atlas pages of the export's first set of files. */
export async function previewPages(rig: Rig, output: string, options: ExportOptions): Promise<PagePreview> {
  const writer = await formatOf(output, rig.space).load()
  return writer.packPages?.(planJobs(rig, output, options)[0]) ?? { pages: [], warnings: [] }
}

function planJobs(project: Rig, output: string, options: ExportOptions): Job[] {
  const rig = scaleRig(project, options.scale ?? 1)
  const fileName = baseName(output)
  const stem = stemOf(fileName)
  if (stem === '') throw new FileError(output, 'It has no name before its extension. Give it one.')
  if (!options.eachSkin) return [{ ...options, rig, fileName }]

  const skins = chosenSkins(rig, options.skins)
  if (skins.length === 0) throw new EditError('A set for each skin needs a skin to export besides the default one.')
  const jobs = skins.map(({ name }) => ({
    ...options,
    rig,
    skins: [name],
    fileName: `${stem}-${safeFileName(name)}${fileName.slice(stem.length)}`,
  }))
  checkOutputPaths(jobs.map((job) => job.fileName))
  return jobs
}
