import { mkdir, readdir, readFile, symlink, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { Command } from 'commander'
import { expect, it } from 'vitest'
import { addAtlasOptions, atlasSettingsOf, registerPack } from '../../electron/cli/pack.ts'
import { parseAtlas } from '../../shared/formats/atlas/parse-atlas.ts'
import { encodePng } from '../../shared/image/image-file.ts'
import { DEFAULT_ATLAS_SETTINGS } from '../../shared/rig/atlas-settings.ts'
import { art } from '../support/atlas-rig.ts'
import { testFolder } from '../support/test-folder.ts'

const quietProgram = () => new Command().exitOverride().configureOutput({ writeErr: () => undefined })

async function setUp(...names: string[]) {
  const folder = await testFolder({ 'notes.txt': 'no image', '._litter.png': 'no image' })
  for (const [at, name] of names.entries()) {
    await mkdir(dirname(join(folder, name)), { recursive: true })
    await writeFile(join(folder, name), encodePng(art(at, 20, 30)).bytes)
  }
  /** Resolves to each region's page. */
  async function pack(output: string, ...flags: string[]) {
    const program = quietProgram()
    registerPack(program, { out: () => undefined, err: () => undefined })
    await program.parseAsync(['pack', folder, '-o', join(folder, output), ...flags], { from: 'user' })
    const regions = parseAtlas(output, await readFile(join(folder, output)))
    return Object.fromEntries(Array.from(regions, ([name, { page }]) => [name, page.name]))
  }
  return { folder, pack }
}

it('packs sub-folders together or apart, and never its own earlier pages', async () => {
  const { folder, pack } = await setUp('a.png', 'ui/b.png', 'ui/icons/c.1.png')
  await symlink(folder, join(folder, 'ui/loop'), 'junction')
  expect(await pack('out/all.atlas')).toEqual({ a: 'all.png', 'ui/b': 'all.png', 'ui/icons/c.1': 'all.png' })
  expect(await pack('out/all.atlas', '--pages-by-folder', '--spine', '3.8')).toEqual({
    a: 'all.png',
    'ui/b': 'all_ui.png',
    'ui/icons/c.1': 'all_ui_icons.png',
  })
})

it('writes nothing when names collide, an image is damaged or too large, or a page would replace an image', async () => {
  await expect((await setUp('a.png', 'a.jpg')).pack('x.atlas')).rejects.toThrow('"a.jpg" and "a.png" would both be')
  await expect((await setUp()).pack('x.atlas')).rejects.toThrow('holds no PNG')
  const { folder, pack } = await setUp('a.png')
  const before = await readdir(folder)
  await expect(pack('a.atlas')).rejects.toThrow('A page would replace this image')
  await expect(pack('x.atlas', '--page-size', '64x16')).rejects.toThrow('"a" is too large')
  await expect(pack('x.atlas', '--padding', '1.5')).rejects.toThrow('whole number from 0 to 64')
  await expect(pack('x.png')).rejects.toThrow('.atlas')
  await writeFile(join(folder, 'a.png'), 'damaged')
  await expect(pack('x.atlas')).rejects.toThrow('a.png: It is not a PNG')
  expect(await readdir(folder)).toEqual(before)
})

it("lays only the flags that were given over a preset's settings", () => {
  const preset = { ...DEFAULT_ATLAS_SETTINGS, rotate: false, bleed: false, scale: 0.5 }
  const flags = addAtlasOptions(quietProgram())
    .parse(['--no-strip', '--bleed', '--page-size', '512'], { from: 'user' })
    .opts()
  expect(atlasSettingsOf(flags, preset)).toEqual({
    ...preset,
    stripWhitespace: false,
    bleed: true,
    maxWidth: 512,
    maxHeight: 512,
  })
})
