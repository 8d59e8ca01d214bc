import type { Editor } from './editor.ts'

/** What the four tutorials tell their reader to do. The specs and the tutorials' pictures both follow it. */
export class WalkThroughs {
  constructor(
    private readonly editor: Editor,
    /** Called wherever a tutorial has a picture. */
    private readonly show: (picture: string) => Promise<void> = async () => {},
  ) {}

  async weapon(is3D: boolean) {
    const { editor } = this
    for (const side of 'LR') {
      await this.constrain('IK', [`upper arm ${side}`, `forearm ${side}`], `grip ${side}`)
      await editor.type('Mix', '0')
    }
    for (const side of 'LR') {
      await this.constrain('Transform', [`hand ${side}`], 'weapon')
      await editor.type(is3D ? 'Rotate offset X' : 'Rotate offset', '90')
    }
    await this.show('constraints')

    const pairs = [
      { names: ['forearm L IK', 'forearm R IK'], row: 'Mix', field: 'Mix' },
      { names: ['hand L transform', 'hand R transform'], row: 'Rotate', field: 'Rotate mix' },
    ]
    await editor.button('Animate').click()
    for (const { names, row, field } of pairs) {
      await this.select(...names)
      await this.goTo(10, 'take hold')
      await editor.type(field, '100')
      await this.goTo(0, 'throw')
      await editor.type(field, '100')
      await this.goTo(14)
      await editor.button(`Key ${row}`).click()
      await this.goTo(16)
      await editor.type(field, '0')
    }
    await this.goTo(35, 'take hold')
    await this.show('held')
  }

  async proportions(is3D: boolean) {
    const { editor } = this
    await this.constrain('Transform', ['hips'], 'root')
    await editor.type('Name', 'low hips')
    await this.checkbox('Relative').check()
    await editor.type('Move Y mix', '100')
    await editor.type('Move Y offset', is3D ? '-14' : '-64')

    const limbs = ['upper arm', 'forearm', 'thigh', 'shin'].flatMap((name) => [`${name} L`, `${name} R`])
    const length = is3D ? 'Scale Z' : 'Scale X'
    await this.constrain('Transform', limbs, 'root')
    await editor.type('Name', 'short limbs')
    await this.checkbox('Local').check()
    await editor.type(`${length} mix`, '100')
    await editor.type(`${length} offset`, '-0.25')
    await this.show('order')

    await this.row('low hips').click({ modifiers: ['Control'] })
    await this.row('low hips').dragTo(this.row('leg L'), { targetPosition: { x: 80, y: 3 }, steps: 3 })
    await editor.properties.getByRole('button', { name: 'Add to Skin' }).click()
    await editor.type('Skin name', 'small')
    await editor.page.getByRole('tab', { name: 'Skins' }).click()
    await this.checkbox('knight').check()
    await editor.button('Animate').click()
    await this.goTo(6)
    await this.show('skins')
  }

  async eye() {
    await this.constrain('IK', ['limiter'], 'target')
    await this.checkbox('Compress').check()
    await this.editor.button('Animate').click()
    await this.goTo(82)
    await this.show('squashed')

    await this.editor.button('Setup').click()
    await this.select('pupil')
    await this.checkbox('Inherit rotation').uncheck()
    await this.checkbox('Inherit scale').uncheck()
    await this.editor.button('Animate').click()
    await this.goTo(82)
    await this.show('round')
  }

  async cape() {
    const { editor } = this
    await this.select('cape 1')
    await editor.button('Make Swinging Chain').click()
    await editor.type('Stiffness', '50')
    await editor.type('Gravity', '30')
    await this.show('chain')
    await editor.button('Animate').click()
    await this.goTo(18, 'turn')
    await this.show('trailing')
  }

  private row(name: string) {
    return this.editor.page.getByRole('treeitem', { name, exact: true }).first()
  }

  private checkbox(name: string) {
    return this.editor.page.getByRole('checkbox', { name, exact: true })
  }

  private async select(...names: string[]) {
    const search = this.editor.field('Search the tree')
    for (const name of names) {
      // One search finds both sides.
      await search.fill(name.replace(/ [LR]$/, ''))
      await this.row(name).click({ modifiers: name === names[0] ? [] : ['Control'] })
    }
    await search.fill('')
  }

  private async constrain(kind: 'IK' | 'Transform', bones: string[], target: string) {
    await this.select(...bones)
    await this.editor.button(`Add ${kind} Constraint`).click()
    await this.editor.properties.getByRole('option', { name: target, exact: true }).click()
  }

  private async goTo(frame: number, animation?: string) {
    if (animation) await this.editor.page.getByRole('option', { name: animation }).click()
    await this.editor.type('Frame', String(frame))
  }
}
