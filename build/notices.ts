import { readdir, readFile, writeFile } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import type { Plugin } from 'vite'
import { groupBy } from '../shared/base/arrays.ts'
import { NOTICES_NAME, OUT, ROOT } from './folders.js'

const PACKAGE_FOLDER = /^.*\/node_modules\/(@[^/]+\/)?[^/]+/

/** At any depth, since a codec compiled into a package has a licence of its own. */
const LICENCE_FILE = /(^|\/)(un)?(licen[cs]e|copying|notice)[^/]*(?<!\.[cm]?[jt]s|\.json|\.map)$/i

const APACHE = 'Apache-2.0'
const RULE = '='.repeat(80)

/** Adds to `files` the path of each module and asset that goes into a bundle. */
export function collectBundled(files: Set<string>): Plugin {
  let root = ROOT
  return {
    name: 'collect-bundled',
    configResolved: (config) => void (root = config.root),
    generateBundle(_options, bundle) {
      for (const output of Object.values(bundle)) {
        const ids = output.type === 'chunk' ? output.moduleIds : output.originalFileNames
        for (const id of ids.filter((id) => !id.startsWith('\0'))) {
          files.add(resolve(root, id.split('?')[0]).replaceAll('\\', '/'))
        }
      }
    },
  }
}

/** For scripts that users pass on: each begins with our licence and those of the packages in it. */
export const licenceBanner: Plugin = {
  name: 'licence-banner',
  async generateBundle(_options, bundle) {
    const own = `Sinew\n\n${(await readFile(join(ROOT, 'LICENSE'), 'utf8')).trim()}`
    for (const chunk of Object.values(bundle).filter((output) => output.type === 'chunk')) {
      const sections = await sectionsFor(chunk.moduleIds.map((id) => id.replaceAll('\\', '/')))
      chunk.code = `/*! ${[own, ...sections].join('\n\n').replaceAll('*/', '* /')}\n*/\n${chunk.code}`
    }
  },
}

export async function writeNotices(bundled: Iterable<string>): Promise<void> {
  await writeFile(join(OUT, NOTICES_NAME), await noticesFor(bundled))
}

/** The licences of the packages that these files come from. Paths have forward slashes. */
export async function noticesFor(bundled: Iterable<string>): Promise<string> {
  const apache = await readFile(join(import.meta.dirname, 'package', `${APACHE}.txt`), 'utf8')
  return [
    'Sinew holds code, fonts and icons from the packages below, each under its own licence.',
    ...(await sectionsFor(bundled)),
    `The Apache License, to which some of these refer\n${apache}`,
  ].join(`\n\n${RULE}\n`)
}

async function sectionsFor(bundled: Iterable<string>): Promise<string[]> {
  const packages = groupBy([...bundled].sort(), (file) => PACKAGE_FOLDER.exec(file)?.[0])
  const sections = await Promise.all(
    [...packages].flatMap(([folder, files]) => (folder ? [noticeOf(folder, files)] : [])),
  )
  return [...new Set(sections.sort())]
}

async function noticeOf(folder: string, files: readonly string[]): Promise<string> {
  const { name, version, license, author } = JSON.parse(await readFile(join(folder, 'package.json'), 'utf8')) as {
    name: string
    version: string
    license?: string
    author?: string | { name: string }
  }
  const licenceFiles = (await readdir(folder, { recursive: true }))
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => LICENCE_FILE.test(path) && !path.includes('node_modules/'))
    .sort()
  // A folder may have such a name too.
  const read = (path: string): Promise<string> => readFile(path, 'utf8').catch(() => '')
  const licences = (await Promise.all(licenceFiles.map((path) => read(join(folder, path))))).filter(Boolean)
  if (licences.length === 0) {
    if (license !== APACHE) throw new Error(`${name} is bundled, but holds no licence text to ship with it.`)
    licences.push(
      `By ${typeof author === 'object' ? author.name : (author ?? 'its authors')}, under the Apache License.`,
    )
  }
  const scripts = await Promise.all(files.filter((file) => /\.[cm]?js$/.test(file)).map(read))
  const texts = [...licences, ...scripts.flatMap(copyrightComments)].map((text) => text.replaceAll('\r', '').trim())
  return [`${name} ${version} (${license ?? 'see below'})`, ...new Set(texts)].join('\n\n')
}

/** A file that its package took from elsewhere names its own holder and terms, and bundling drops comments. */
function copyrightComments(script: string): string[] {
  return (script.match(/^\/\*[^]*?\*\//gm) ?? []).filter((comment) => /copyright (\(c\)|©|\d{4})/i.test(comment))
}
