import { once } from 'node:events'
import { mkdir, readdir, readFile } from 'node:fs/promises'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect } from '@playwright/test'
import type { Configuration, LinuxPackager } from 'electron-builder'
import { NOTICES_NAME, OUT, ROOT } from '../../../build/folders.js'
import { installerConfig } from '../../../build/package/config.ts'
import { APP_ID } from '../../../electron/main/app-id.ts'
import { writeFiles } from '../../support/write-files.ts'
import { test } from '../support/base.ts'
import { FakeElectron } from '../support/fake-electron.ts'

// electron-builder packs the app round a placeholder for the Electron binary, so nothing is downloaded.

/** How Electron's binary holds its fuses: a marker, the version, the count, and a digit for each as it ships. */
const FUSE_WIRE = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09'
const SHIPPED_FUSES = '101100011'

/** Leads every download to a server that has nothing, and lists what was asked of it. */
async function downloadsDuring(folder: string, work: () => Promise<unknown>): Promise<string[]> {
  const asked: string[] = []
  const server = createServer((request, response) => {
    asked.push(request.url!)
    response.writeHead(404).end()
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const mirror = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`
  const earlier = process.env
  process.env = {
    ...earlier,
    ELECTRON_MIRROR: mirror,
    ELECTRON_BUILDER_BINARIES_MIRROR: mirror,
    ELECTRON_BUILDER_CACHE: join(folder, 'cache'),
  }
  await work().finally(() => {
    process.env = earlier
    server.close()
  })
  return asked
}

async function filesBelow(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true })
  const paths = entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name))
  return paths.map((path) => path.slice(folder.length + 1).replaceAll('\\', '/')).sort()
}

test("the configuration fits electron-builder's schema, and claims no type but our own", async () => {
  const { validateConfiguration } = await import('app-builder-lib/out/util/config/config.js')
  const validate = (config: object) => validateConfiguration(config as Configuration, { isEnabled: false } as never)
  const config = installerConfig()
  await validate(config)
  await expect(validate({ ...config, nsis: { onClick: false } })).rejects.toThrow('nsis')

  expect(config.fileAssociations).toMatchObject([{ ext: 'sinew' }])
  expect([config.win!.fileAssociations, config.linux!.fileAssociations]).toEqual([undefined, undefined])
  for (const { ext, rank } of [config.mac!.fileAssociations!].flat()) {
    expect(rank).toBe('Alternate')
    for (const general of ['json', 'png', 'jpg', 'psd', 'html', 'obj']) expect(ext).not.toContain(general)
  }

  for (const [icon, side] of [
    [config.mac!.icon!, 1024],
    [config.win!.icon!, 512],
    [join(config.linux!.icon!, '48x48.png'), 48],
  ] as const) {
    const png = await readFile(join(config.directories!.buildResources!, icon))
    expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([side, side])
  }
})

test('the packed app has its fuses, its notices and only its own files, and starts', async ({ folder }) => {
  const { Arch, build, Platform } = await import('electron-builder')
  const { LinuxTargetHelper } = await import('app-builder-lib/out/targets/LinuxTargetHelper.js')
  const { extractAll } = await import('@electron/asar')
  await writeFiles(folder, {
    'dist/electron': FUSE_WIRE + SHIPPED_FUSES,
    'dist/version': '',
  })
  await mkdir(join(folder, 'dist/resources'))
  const config = installerConfig()
  let launcher = ''
  const downloads = await downloadsDuring(folder, () =>
    build({
      projectDir: ROOT,
      targets: Platform.LINUX.createTarget('dir', Arch.x64),
      publish: 'never',
      config: {
        ...config,
        electronDist: join(folder, 'dist'),
        directories: { ...config.directories, output: folder },
        async afterPack({ packager }) {
          launcher = await new LinuxTargetHelper(packager as LinuxPackager).computeDesktopEntry(config.linux!)
        },
      },
    }),
  )
  expect(downloads).toEqual([])
  const packed = join(folder, 'linux-unpacked')
  const app = join(folder, 'node_modules/app')
  extractAll(join(packed, 'resources/app.asar'), app)

  await test.step('fuses and launcher', async () => {
    // Off: run as Node, NODE_OPTIONS, --inspect and file:// privileges. On: asar integrity, and asar only.
    expect(await readFile(join(packed, 'sinew-editor'), 'latin1')).toBe(`${FUSE_WIRE}000011001`)
    expect(launcher.split('\n')).toEqual(
      expect.arrayContaining([
        'Exec=/opt/Sinew/sinew-editor %U',
        'MimeType=application/x-sinew;',
        `StartupWMClass=${APP_ID}`,
      ]),
    )
  })

  await test.step('files', async () => {
    const built = (await filesBelow(OUT)).filter((path) => /^(editor|electron)\//.test(path))
    expect(await filesBelow(app)).toEqual([...built, 'package.json'])
    expect(await filesBelow(join(packed, 'resources'))).toEqual(['LICENSE.txt', NOTICES_NAME, 'app.asar'])
    const preload = await readFile(join(app, 'electron/preload.cjs'), 'utf8')
    expect(preload.match(/\brequire\(.*?\)|^import\b/gm)).toEqual(['require("electron")'])
  })

  await test.step('notices', async () => {
    const notices = await readFile(join(packed, 'resources', NOTICES_NAME), 'utf8')
    const packages = [...notices.matchAll(/^=+\n(\S+) \d\S* \((.*)\)$/gm)]
    // Of the page, its font, a worker alone, and the command line.
    const expected = ['three', '@vue/runtime-core', '@fontsource-variable/inter', 'ag-psd', 'commander']
    expect(packages.map(([, name]) => name)).toEqual(expect.arrayContaining(expected))
    for (const [, name, licence] of packages) {
      expect(licence, name).toMatch(/^(MIT|ISC|BSD-[23]-Clause|Apache-2.0|OFL-1.1|Unlicense|\(MIT AND Zlib\))$/)
    }
    // The holders of a codec and of single files within other packages.
    for (const holder of ['Google Inc.', 'Adobe Systems', 'notmasteryet']) expect(notices).toContain(holder)
  })

  await test.step('the main script, with a stand-in for Electron', async () => {
    let loaded: string[] = []
    const electron = new FakeElectron(join(folder, 'user'), {
      load: async (...given) => void (loaded = given),
      send: () => undefined,
    })
    const { api } = Object.assign(globalThis, { api: electron.api })
    await writeFiles(folder, {
      'node_modules/electron/package.json': '{ "type": "module", "main": "index.js" }',
      'node_modules/electron/index.js': `export const { ${Object.keys(api).join(', ')} } = globalThis.api`,
    })
    const { main } = JSON.parse(await readFile(join(app, 'package.json'), 'utf8'))
    await import(pathToFileURL(join(app, main)).href)
    await expect.poll(() => loaded).toEqual(['app://sinew/index.html', join(app, 'electron/preload.cjs')])
    expect(await filesBelow(app)).toContain('electron/icon.png')
    expect(electron.windowOptions!.icon).toBe(join(app, 'electron/icon.png'))
    for (const path of await filesBelow(join(app, 'editor'))) {
      const { status, headers } = await electron.fetch(new URL(path, loaded[0]).href)
      expect(status, path).toBe(200)
      if (path.startsWith('assets/')) expect(headers.get('Content-Type'), path).not.toContain('octet-stream')
    }
  })
})
