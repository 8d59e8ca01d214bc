import { FileError } from '../../../shared/base/errors.ts'
import type { FileSource } from '../../../shared/formats/files.ts'
import type { Origin } from '../state/source.ts'
import { openOrigin } from './open.ts'

export interface Example {
  readonly title: string
  readonly description: string
  /** Relative to the page. It also holds `preview.png`. */
  readonly folder: string
  readonly model: string
  readonly motions: readonly string[]
  readonly assets: readonly string[]
}

export const EXAMPLES: readonly Example[] = [
  {
    title: 'Pip',
    description: 'A Mikoto rig with anchors, capsules, a walk and a wave',
    folder: 'examples/pip',
    model: 'pip.mqo',
    motions: ['walk.mkm', 'wave.mkm'],
    assets: ['pip.png'],
  },
  {
    title: 'Bluebird',
    description: 'A 2D rig in which one bone drives two wings, each bound in its own pose',
    folder: 'examples/bird',
    model: 'bird.sinew',
    motions: [],
    assets: [],
  },
  {
    title: 'Bird tutorial',
    description: 'Go to frame 5, put the raised wing in place, and bind it there',
    folder: 'examples/bird-tutorial',
    model: 'bird-tutorial.sinew',
    motions: [],
    assets: [],
  },
]

export async function openExample({ folder, model, motions, assets }: Example): Promise<void> {
  const read = async (name: string): Promise<Uint8Array> => {
    const response = await fetch(`${folder}/${name}`)
    if (!response.ok) throw new FileError(name, 'This part of the example is missing. Install Sinew again.')
    return new Uint8Array(await response.arrayBuffer())
  }
  const neighbours: FileSource = {
    list: (path) => Promise.resolve(path === '' ? assets.map((name) => ({ name, isFolder: false })) : []),
    read: (path) => (assets.includes(path) ? read(path) : Promise.resolve(undefined)),
  }
  const fileNamed = (name: string): Pick<Origin, 'name' | 'read'> => ({ name, read: () => read(name) })
  await openOrigin({ ...fileNamed(model), neighbours, ref: null, motions: motions.map(fileNamed) })
}
