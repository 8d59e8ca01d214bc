import { proxy, type Remote } from 'comlink'
import { UserError } from '../../../shared/base/errors.ts'
import { baseName, joinPath, stemOf } from '../../../shared/base/paths.ts'
import { count, listNames } from '../../../shared/base/words.ts'
import type { ExportOptions } from '../../../shared/formats/export/job.ts'
import { checkKeepsSources } from '../../../shared/formats/export/keep-sources.ts'
import { optionsOfPreset } from '../../../shared/formats/export/presets.ts'
import { describeProof, playsTheSame } from '../../../shared/formats/export/proof-report.ts'
import type { FileSource, OutputFile } from '../../../shared/formats/files.ts'
import type { ExportPreset } from '../../../shared/rig/export-preset.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { useExporting, type ExportReport } from '../state/exporting.ts'
import { useNotices } from '../state/notices.ts'
import { useProject } from '../state/project.ts'
import { folderPart, locateInputs, lookAt, reachOutputFolder, skeletonAt, type Destination } from './export-places.ts'
import type { FileJobs } from './file.worker.ts'
import { inWorker } from './in-worker.ts'

/** The settings as a worker takes them. A folder can cross to it only as an argument of its own. */
export async function optionsForWorker(
  jobs: Remote<FileJobs>,
  rig: Rig,
  settings: ExportPreset,
): Promise<[options: ExportOptions, look: FileSource | undefined]> {
  const { look, ...options } = await optionsOfPreset(rig, settings, {
    folderAt: lookAt,
    async rigAt(path) {
      const origin = await skeletonAt(path)
      const [bytes, ignore] = [await origin.read(), proxy(() => undefined)]
      return (await jobs.read(origin.name, bytes, proxy(origin.neighbours), undefined, ignore)).rig
    },
  })
  return [options, look && proxy(look)]
}

/** Leaves its report in the store. Undefined when the user backs out, which changes no file. */
export async function runExport(settings: ExportPreset): Promise<ExportReport | undefined> {
  const exporting = useExporting()
  if (exporting.isRunning) return undefined
  exporting.isRunning = true
  try {
    const report = await attemptExport(settings).catch((error: unknown): ExportReport => {
      if (error instanceof UserError) return { failure: error.message, files: [], warnings: [] }
      throw error
    })
    if (report) exporting.report = report
    return report
  } finally {
    exporting.isRunning = exporting.isWriting = false
  }
}

async function attemptExport(settings: ExportPreset): Promise<ExportReport | undefined> {
  // A browser opens its pickers only straight after a click or a key.
  const destination = await reachOutputFolder(settings)
  if (!destination || !(await locateInputs(settings))) return undefined
  const { folder, output } = destination
  const project = useProject()
  const { rig, generation } = project
  const result = await inWorker(`Exporting ${baseName(output)}`, async (jobs, onProgress) =>
    jobs.export(rig, baseName(output), ...(await optionsForWorker(jobs, rig, settings)), onProgress),
  )
  if (!result) {
    useNotices().say('The export was cancelled. No file was changed.')
    return undefined
  }
  const { files, warnings, proof, refusal } = result
  if (refusal !== undefined) return { failure: refusal, files: [], warnings, proof }
  await checkKeepsSources(rig, files, folder.contents)
  if (!(await mayReplace(destination, files))) return undefined
  const exporting = useExporting()
  exporting.isWriting = true
  await folder.write(files, stemOf(output))
  if (project.generation === generation) {
    const written = files.map(({ path }) => joinPath(folderPart(output), path))
    exporting.last = { ...settings, output }
    exporting.places = {
      ...exporting.places,
      replaceable: new Set([...exporting.places.replaceable, output, ...written]),
    }
  }
  return { files: files.map(({ path, bytes }) => ({ path, size: bytes.length })), warnings, proof }
}

/** Choosing a folder does not show that the files there, such as those that the rig came from, may go. */
async function mayReplace({ folder, output }: Destination, files: readonly OutputFile[]): Promise<boolean> {
  const { replaceable } = useExporting().places
  if (replaceable.has(output)) return true
  const present = new Set((await folder.contents.list('')).map(({ name }) => name.toLowerCase()))
  const taken = files
    .map(({ path }) => path)
    .filter((path) => present.has(path.toLowerCase()) && !replaceable.has(joinPath(folderPart(output), path)))
  if (taken.length === 0) return true
  const lines = [`${folder.location} already holds ${listNames(taken)}.`]
  return (await useNotices().ask(`Replace ${count(taken.length, 'file')}?`, lines, ['Cancel', 'Replace'])) === 'Replace'
}

/** The dialog opens only to show a failure. */
export async function exportAgain(): Promise<void> {
  const exporting = useExporting()
  const { repeatable: settings, report: earlier } = exporting
  const report = settings && (await runExport(settings))
  if (!report) return
  const { failure, warnings, proof } = report
  if (failure !== undefined) {
    exporting.select(settings.name === '' ? null : settings.name)
    exporting.report = report
    exporting.open()
    return
  }
  const news = [...warnings, ...(proof?.mismatches ?? [])].filter(
    (warning) => !earlier?.warnings.includes(warning) && !earlier?.proof?.mismatches.includes(warning),
  )
  const name = baseName(settings.output)
  const sentences = [
    news.length === 0
      ? `Exported ${name}.`
      : `Exported ${name} with ${count(news.length, 'new warning')}, which File > Export shows.`,
    ...(proof ? [describeProof(proof)] : []),
  ]
  useNotices().say(sentences.join(' '), news.length > 0 || (proof !== undefined && !playsTheSame(proof)))
}
