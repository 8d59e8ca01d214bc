import { expect } from '@playwright/test'
import type { Editor, Point } from './editor.ts'

// The steps of the two first-rig tutorials, for their specs and for their pictures.

export interface Session {
  editor: Editor
  /** Drops a file of `examples/first-rig` on the window. */
  drop(name: string): Promise<void>
  /** Counts one user action, and does it. */
  act(action: () => Promise<unknown>): Promise<void>
  /** Marks a moment that the tutorial shows. */
  show(name: string): Promise<void>
}

/** Points by their share of the viewport, from its middle. */
async function aimer({ viewport }: Editor) {
  const { x, y, width, height } = (await viewport.boundingBox())!
  return (right: number, down: number) => ({ x: x + width * (0.5 + right), y: y + height * (0.5 + down) })
}

async function drawChain({ editor, act }: Session, joints: Point[]) {
  await act(() => editor.button('Create Bones Tool').click())
  for (const { x, y } of joints) await act(() => editor.page.mouse.click(x, y))
  await act(() => editor.page.keyboard.press('Enter'))
}

/** Keys the second bone bent on frame 15 and straight again on frame 30. */
async function animate({ editor, act }: Session, ring: string, dx: number, dy: number) {
  await act(() => editor.button('Animate').click())
  await act(() => editor.button('New animation').click())
  await act(() => editor.button('Rotate Tool').click())
  await act(() => editor.page.getByRole('treeitem', { name: 'bone 2', exact: true }).click())
  await act(() => editor.type('Frame', '30'))
  await act(() => editor.page.keyboard.press('k'))
  await act(() => editor.type('Frame', '15'))
  await act(async () => editor.drag(await editor.handle(ring, 0.5), dx, dy))
}

export async function buildArm(session: Session) {
  const { editor, drop, act, show } = session
  await act(() => drop('arm.png'))
  await expect(editor.viewport).toBeVisible()
  if (await editor.report.isVisible()) await act(() => editor.closeReport())
  await act(() => editor.button('Frame All').click())
  const at = await aimer(editor)
  await drawChain(session, [at(-0.32, 0.01), at(-0.06, 0.01), at(0.18, 0.01), at(0.36, 0.01)])
  await show('bones')
  await act(() => editor.button('Select Tool').click())
  await act(() => editor.page.mouse.click(at(-0.2, 0.045).x, at(-0.2, 0.045).y))
  await act(() => editor.button('Trace and bind').click())
  await expect(editor.status).not.toContainText(' 0 vertices')
  await show('bound')
  await animate(session, 'rotate-view', -22, -45)
  await act(() => editor.button('Frame All').click())
  await show('keyed')
}

export async function buildLimb(session: Session) {
  const { editor, drop, act, show } = session
  await act(() => drop('leg.obj'))
  await act(() => editor.closeReport())
  const at = await aimer(editor)
  await drawChain(session, [at(0.015, -0.34), at(0.015, -0.05), at(0.02, 0.3)])
  await show('bones')
  await act(() => editor.page.keyboard.press('Escape'))
  await act(() => editor.page.keyboard.press('Control+b'))
  await animate(session, 'rotate-x', 6, 48)
  await act(() => editor.button('Frame All').click())
  await show('keyed')
}
