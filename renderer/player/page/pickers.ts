import type { Rig } from '../../../shared/rig/rig.ts'
import { part } from './elements.ts'
import type { Stage } from './stage.ts'

const SPEEDS = [0.1, 0.25, 0.5, 1, 1.5, 2]
const MOST_LAYERS = 4

export function connectPickers(stage: Stage, rig: Rig): void {
  const animations = part('select', 'animation')
  for (const { name } of rig.animations) animations.add(new Option(name, name))
  animations.add(new Option('Setup pose', ''))
  animations.selectedIndex = [...rig.animations, null].indexOf(stage.playback.animation)
  animations.addEventListener('change', () =>
    stage.show(rig.animations.at(animations.selectedIndex) ?? null, stage.skins),
  )

  const speeds = part('select', 'speed')
  for (const speed of SPEEDS) speeds.add(new Option(`${speed}×`, String(speed), false, speed === 1))
  speeds.addEventListener('change', () => (stage.playback.speed = Number(speeds.value)))
  connectSkins(stage, rig)
}

/** A list for each skin that is worn. The later wins. */
function connectSkins(stage: Stage, { skins: [base, ...others] }: Rig): void {
  const [picker, lists, more] = [part('div', 'skin-picker'), part('div', 'skins'), part('button', 'layer')]
  const layers: HTMLSelectElement[] = []
  const arrange = (): void => {
    layers.forEach((layer, at) => at > 0 && layer.setAttribute('aria-label', `Layer ${at + 1}`))
    picker.style.setProperty('--layers', String(layers.length))
    more.hidden = layers.length >= Math.min(MOST_LAYERS, others.length)
  }
  const wear = (): void => {
    const names = layers.flatMap(({ selectedIndex }) => (selectedIndex > 0 ? others[selectedIndex - 1].name : []))
    stage.show(stage.playback.animation, names)
  }
  const addLayer = (worn: string | undefined): HTMLSelectElement => {
    const layer = document.createElement('select')
    const isFirst = layers.length === 0
    if (isFirst) layer.id = 'skin'
    layer.add(isFirst ? new Option(base.name, base.name) : new Option('Take off', ''))
    for (const { name } of others) layer.add(new Option(name, name, false, name === worn))
    layer.addEventListener('change', () => {
      if (!isFirst && layer.selectedIndex === 0) {
        layers.splice(layers.indexOf(layer), 1)
        layer.remove()
        arrange()
        more.focus()
      }
      wear()
    })
    layers.push(lists.appendChild(layer))
    arrange()
    return layer
  }
  picker.hidden = others.length === 0
  for (const worn of stage.skins.length > 0 ? stage.skins : [undefined]) addLayer(worn)
  more.addEventListener('click', () => {
    addLayer(others.find(({ name }) => !stage.skins.includes(name))?.name).focus()
    wear()
  })
}
