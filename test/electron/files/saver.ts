// Run as `saver FOLDER COUNT NEXT_FILE NEXT_FOLDER`, it saves the projects `0.sinew`, `1.sinew`… of that folder in turn,
// as `file.sinew` and as `folder.sinew`, until it is killed. It prints each save before it begins it.

import { readFileSync, writeSync } from 'node:fs'
import { join } from 'node:path'
import { writeProjectSafely } from '../../../electron/files/project-files.ts'

const [folder, count, ...firsts] = process.argv.slice(2)
const projects = Array.from({ length: Number(count) }, (_, at) => readFileSync(join(folder, `${at}.sinew`)))

async function keepSaving(form: string, first: number): Promise<never> {
  for (let at = first; ; at = (at + 1) % projects.length) {
    writeSync(1, `${form} ${at}\n`)
    await writeProjectSafely(join(folder, `${form}.sinew`), projects[at], form === 'folder')
  }
}

void Promise.all(['file', 'folder'].map((form, at) => keepSaving(form, Number(firsts[at]))))
