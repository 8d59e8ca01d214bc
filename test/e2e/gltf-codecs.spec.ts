import { execFileSync } from 'node:child_process'
import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { OUT } from '../../build/folders.js'
import { packedLimb } from '../formats/gltf/packed-samples.ts'
import { expect, test } from './support/browser.ts'
import { Editor, readProject } from './support/editor.ts'

for (const packing of ['draco', 'meshopt', 'webp'] as const) {
  test(`a glTF file packed with ${packing} opens in the built editor and command line`, async ({
    served,
    page,
    folder,
  }) => {
    await writeFile(join(folder, 'limb.glb'), await packedLimb(packing))
    execFileSync(process.execPath, [join(OUT, 'node', 'sinew.js'), 'convert', 'limb.glb', '-o', 'limb.sinew'], {
      cwd: folder,
    })
    const { attachments, images } = await readProject(join(folder, 'limb.sinew'))
    expect([attachments.length, images.length]).toEqual([2, 1])

    await served.open('limb.glb')
    const editor = new Editor(page)
    await editor.select('lower')
    await expect(editor.field('Name')).toHaveValue('lower')
    await expect(page.getByText('An image was skipped')).toHaveCount(0)
  })
}
