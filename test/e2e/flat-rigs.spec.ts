import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { encodePng } from '../../shared/image/image-file.ts'
import { copyExample, expect, test } from './support/desktop.ts'
import { Editor } from './support/editor.ts'

function png(size: number, colorAt: (x: number, y: number) => number[]) {
  const pixels = Array.from({ length: size * size }, (_, at) => colorAt(at % size, Math.floor(at / size)))
  return encodePng({ width: size, height: size, data: Uint8Array.from(pixels.flat()) }).bytes
}

const tile = (x: number, y: number, path = 'white', size = 100) => ({ art: { path, x, y, width: size, height: size } })

/** Nine tiles on a grey card. The bone "mark" tells how large a unit is on screen. */
const SKELETON = {
  skeleton: { spine: '4.2.43' },
  bones: [
    { name: 'root' },
    { name: 'mark', parent: 'root', x: 100 },
    { name: 'arm', parent: 'root', x: 100, y: -100, length: 60 },
  ],
  slots: [
    { name: 'card', color: '808080ff' },
    { name: 'additive', color: '400000ff', blend: 'additive' },
    { name: 'multiply', color: 'ff8000ff', blend: 'multiply' },
    { name: 'screen', color: '008000ff', blend: 'screen' },
    { name: 'two-colour', color: 'ff0000ff', dark: '0000ff' },
    { name: 'backing' },
    { name: 'soft' },
    { name: 'clip' },
    { name: 'clipped', color: '00ff00ff' },
    { name: 'under', color: 'ff0000ff' },
    { name: 'over', color: '0000ffff' },
    { name: 'hat' },
    { name: 'badge', color: 'ffff00ff', bone: 'arm' },
  ].map((slot) => ({ bone: 'root', attachment: 'art', ...slot })),
  skins: [
    {
      name: 'default',
      attachments: {
        card: tile(0, 0, 'white', 320),
        additive: tile(-100, 100),
        multiply: tile(0, 100),
        screen: tile(100, 100),
        'two-colour': tile(-100, 0, 'black'),
        backing: tile(0, 0),
        soft: tile(0, 0, 'dot'),
        clip: {
          art: {
            type: 'clipping',
            end: 'clipped',
            vertexCount: 5,
            vertices: [50, -50, 150, -50, 150, 50, 100, 0, 50, 50],
          },
        },
        clipped: tile(100, 0),
        under: tile(-100, -100),
        over: tile(-100, -100),
      },
    },
    { name: 'hats/white', attachments: { hat: tile(0, -100) } },
    { name: 'hats/black', attachments: { hat: tile(0, -100, 'black') } },
    { name: 'badge', attachments: { badge: tile(0, 0, 'white', 60) } },
  ],
  events: { ping: {} },
  animations: {
    swap: {
      drawOrder: [{ offsets: [{ slot: 'under', offset: 1 }] }],
      events: [
        { time: 0.1, name: 'ping' },
        { time: 0.3, name: 'ping' },
      ],
    },
    fade: { slots: { card: { rgba: [{ color: '0000ffff' }, { time: 1, color: '0000ffff' }] } } },
  },
}

async function openTiles(desktop) {
  const { page, folder } = desktop
  const editor = new Editor(page)
  await writeFile(join(folder, 'tiles.json'), JSON.stringify(SKELETON))
  await writeFile(
    join(folder, 'white.png'),
    png(4, () => [255, 255, 255, 255]),
  )
  await writeFile(
    join(folder, 'black.png'),
    png(4, () => [0, 0, 0, 255]),
  )
  await writeFile(
    join(folder, 'dot.png'),
    png(4, (x, y) => (x === 1 && y === 1 ? [255, 255, 255, 255] : [0, 0, 0, 0])),
  )
  await desktop.launch(join(folder, 'tiles.json'))
  await expect(editor.report).toContainText('13 slots, 3 bones, 3 skins, 2 animations')
  await editor.closeReport()
  const [origin, mark, corner] = [
    await editor.jointOf('root'),
    await editor.jointOf('mark'),
    (await editor.viewport.boundingBox())!,
  ]
  const onScreen = (x: number, y: number) => ({
    x: origin.x + (x * (mark.x - origin.x)) / 100,
    y: origin.y - (y * (mark.x - origin.x)) / 100,
  })
  const colorsAt = async (...points: number[][]) => {
    const picture = await editor.picture()
    const pixels = points.map(([x, y]) => onScreen(x, y)).map(({ x, y }) => ({ x: x - corner.x, y: y - corner.y }))
    return pixels.map((pixel) =>
      picture
        .colorAt(pixel)
        .map((channel) => Math.round(channel / 64))
        .join(''),
    )
  }
  return { editor, onScreen, colorsAt }
}

// Colours are written as quarters of red, green and blue: "222" is the grey card.

test('a 2D rig is drawn with its blend modes, tints, clipping and draw order', async ({ desktop }) => {
  const { editor, colorsAt } = await openTiles(desktop)
  await expect.poll(() => colorsAt([-100, 100], [0, 100], [100, 100], [-100, 0])).toEqual(['322', '210', '232', '004'])
  expect(await colorsAt([100, -20], [60, 25], [100, 30]), 'a concave clip').toEqual(['040', '040', '222'])
  expect(await colorsAt([0, 12], [-25, 12], [-12, 0]), 'no dark fringe').toEqual(['444', '444', '444'])
  expect(await colorsAt([-100, -100])).toEqual(['004'])
  await editor.select('over')
  await editor.type('Opacity', '0')
  expect(await colorsAt([-100, -100])).toEqual(['400'])
})

test('several skins can be active at once, and the later one wins', async ({ desktop, page }) => {
  const { colorsAt } = await openTiles(desktop)
  const worn = () => colorsAt([0, -100], [100, -100])
  expect(await worn()).toEqual(['222', '222'])
  await page.getByRole('tab', { name: 'Skins' }).click()
  for (const skin of ['hats/black', 'badge', 'hats/white']) await page.getByRole('checkbox', { name: skin }).check()
  expect(await worn()).toEqual(['444', '440'])
  await page.getByRole('button', { name: 'black' }).click()
  expect(await worn()).toEqual(['000', '222'])
})

test('art is picked where it is painted, and a 2D bone swings with the pointer', async ({ desktop, page }) => {
  const { editor, onScreen } = await openTiles(desktop)
  const click = ({ x, y }) => page.mouse.click(x, y)
  await click(onScreen(30, -30))
  await expect(editor.properties).toContainText('Slot backing')
  await click(onScreen(-12, 12))
  await expect(editor.properties).toContainText('Slot soft')
  const [from, to] = [onScreen(145, -100), onScreen(145, -55)]
  await editor.drag(from, to.x - from.x, to.y - from.y)
  expect(await editor.number('Rotation')).toBeCloseTo(45, -0.5)
})

test('the mix plays two tracks together, and shows their events', async ({ desktop, page }) => {
  const { editor } = await openTiles(desktop)
  await editor.button('Animate').click()
  await editor.button('Mix').click()
  await expect(page.getByText(/Events: ping/)).toBeVisible()
  const before = await editor.picture()
  await page.getByRole('combobox', { name: 'Track 2', exact: true }).selectOption({ label: 'fade' })
  await expect.poll(async () => (await editor.picture()).changeFrom(before)).toBeGreaterThan(10_000)
  await editor.button('Leave mix').click()
  expect((await editor.picture()).changeFrom(before)).toBe(0)
})

test('a mesh is imported into the open project, as one undo step', async ({ desktop, page, folder }) => {
  const editor = new Editor(page)
  await copyExample('pip', folder)
  await writeFile(join(folder, 'cape.obj'), 'o cape\nv -20 90 -20\nv 20 90 -20\nv 20 40 -30\nv -20 40 -30\nf 1 2 3 4\n')
  await desktop.launch(join(folder, 'pip/pip.mqo'))
  await editor.closeReport()
  desktop.answerOpenDialog(['cape.obj'])
  await desktop.clickMenu('File', 'Import into Project')
  await expect(editor.field('Name')).toHaveValue('cape')
  await editor.properties.getByRole('button', { name: 'Bind', exact: true }).click()
  await expect(editor.properties).toContainText('Automatic weights.')
  await editor.button('Undo Bind').click()
  await editor.button('Undo Import').click()
  await expect(editor.status).toContainText('Not saved as a project')
})
