// `npx tsx test/formats/project/freeze.ts PROJECT.sinew` adds a project to the frozen ones, with the poses that it has today.

import { constants, copyFile, writeFile } from 'node:fs/promises'
import { basename, join } from 'node:path'
import { loadRig } from '../../../electron/library/index.ts'
import { FROZEN_FOLDER, posesFileOf, posesOf } from './frozen-poses.ts'

const [path] = process.argv.slice(2)
const rows = Object.entries(posesOf(await loadRig(path))).map(
  ([key, numbers]) => `${JSON.stringify(key)}: [${numbers.map((number) => Number(number.toFixed(4)))}]`,
)
await copyFile(path, join(FROZEN_FOLDER, basename(path)), constants.COPYFILE_EXCL)
await writeFile(posesFileOf(basename(path)), `{\n${rows.join(',\n')}\n}\n`)
