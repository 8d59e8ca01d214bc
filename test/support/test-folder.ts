import { mkdtemp, realpath, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { writeFiles } from './write-files.ts'

/** A real folder that holds these texts, and is removed when the test ends. */
export async function testFolder(texts: Record<string, string> = {}): Promise<string> {
  const folder = await realpath(await mkdtemp(join(tmpdir(), 'sinew-test-')))
  onTestFinished(() => rm(folder, { recursive: true, force: true }))
  await writeFiles(folder, texts)
  return folder
}
