import { copyFile } from 'node:fs/promises'
import { join } from 'node:path'
import { ROOT } from '../../build/folders.js'
import { orderProblems } from '../../shared/edit/constraints/order.ts'
import { createPoser } from '../../shared/pose/poser.ts'
import { byId, namesOf } from '../../shared/rig/queries.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import { expect, test } from './support/desktop.ts'
import { Editor, readProject } from './support/editor.ts'
import { WalkThroughs } from './support/walk-throughs.ts'

const BUILDS: Record<string, (steps: WalkThroughs) => Promise<void>> = {
  weapon: (steps) => steps.weapon(false),
  'weapon-3d': (steps) => steps.weapon(true),
  proportions: (steps) => steps.proportions(false),
  'proportions-3d': (steps) => steps.proportions(true),
  eye: (steps) => steps.eye(),
  cape: (steps) => steps.cape(),
}

const wornBy = (rig: Rig) => (rig.wornSkins ?? []).map((id) => byId(rig.skins, id).name).sort()

/** The most that any bone's matrix differs, on any frame. Null stands for the setup pose. */
function gapBetween(built: Rig, shipped: Rig, animation: string | null, skins: string[]) {
  const posers = [built, shipped].map((rig) => createPoser(rig, { skins }))
  const duration = built.animations.find(({ name }) => name === animation)?.duration ?? 0
  let gap = 0
  for (let frame = 0; frame <= duration * built.frameRate; frame++) {
    for (const poser of posers) poser.advance(animation, frame / built.frameRate, 1 / built.frameRate)
    gap = posers[0].world.reduce((most, value, at) => Math.max(most, Math.abs(value - posers[1].world[at])), gap)
  }
  return gap
}

// The finished examples are held to their promises in test/examples.
for (const [name, build] of Object.entries(BUILDS)) {
  test(`following the tutorial for ${name} gives a rig that moves as the finished one does`, async ({
    desktop,
    page,
  }) => {
    const [editor, file] = [new Editor(page), join(desktop.folder, `${name}.sinew`)]
    await copyFile(join(ROOT, 'examples', name, `${name}-tutorial.sinew`), file)
    await desktop.launch(file)
    await build(new WalkThroughs(editor))
    await page.keyboard.press('Control+s')
    await editor.expectSaved()

    const [built, shipped] = [await readProject(file), await readProject(join(ROOT, 'examples', name, `${name}.sinew`))]
    expect(namesOf(built.constraints)).toEqual(namesOf(shipped.constraints))
    expect(orderProblems(built)).toEqual([])
    expect(wornBy(built)).toEqual(wornBy(shipped))
    for (const skins of [[], wornBy(built)]) {
      for (const animation of [null, ...namesOf(built.animations)]) {
        expect(gapBetween(built, shipped, animation, skins), `${animation} in [${skins}]`).toBeLessThan(0.01)
      }
    }
  })
}
