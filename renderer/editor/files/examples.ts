import { FileError } from '../../../shared/base/errors.ts'
import type { FileSource } from '../../../shared/formats/files.ts'
import type { Origin } from '../state/source.ts'
import { openOrigin } from './open.ts'

export interface Example {
  readonly title: string
  readonly description: string
  /** Relative to the page. That of a finished rig also holds `preview.png`. */
  readonly folder: string
  readonly model: string
  readonly motions: readonly string[]
  readonly assets: readonly string[]
  /** The rig as its tutorial starts with it. */
  readonly tutorial?: Example
}

function project(folder: string, stem: string, title: string, description: string): Example {
  return { title, description, folder: `examples/${folder}`, model: `${stem}.sinew`, motions: [], assets: [] }
}

function walkThrough(name: string, finished: [string, string], start: [string, string]): Example {
  return { ...project(name, name, ...finished), tutorial: project(name, `${name}-tutorial`, ...start) }
}

export const FINISHED_EXAMPLES: readonly Example[] = [
  walkThrough(
    'weapon',
    ['Two-handed axe', 'Take hold, swing and throw, by keying IK mixes'],
    ['Axe tutorial', 'Give the arms IK, and key the hands onto the axe'],
  ),
  walkThrough(
    'proportions',
    ['Small knight', 'One skin makes her short, another dresses her'],
    ['Knight tutorial', 'Shorten her with two constraints in a skin'],
  ),
  walkThrough(
    'cape',
    ['Cape', 'A physics chain that trails, settles and swings on'],
    ['Cape tutorial', 'Turn the bones of the cape into a swinging chain'],
  ),
  walkThrough(
    'eye',
    ['Watchful eye', 'A pupil that follows, and never leaves the eyeball'],
    ['Eye tutorial', 'Make the pupil follow the firefly'],
  ),
  {
    title: 'Pip',
    description: 'A Mikoto rig with anchors, a walk and a wave',
    folder: 'examples/pip',
    model: 'pip.mqo',
    motions: ['walk.mkm', 'wave.mkm'],
    assets: ['pip.png'],
  },
  walkThrough(
    'weapon-3d',
    ['3D axe', 'Two arms with IK on one weapon, in 3D'],
    ['3D axe tutorial', 'Give the arms IK, and key the hands onto the axe'],
  ),
  walkThrough(
    'proportions-3d',
    ['3D knight', 'Proportions and armour as two skins, in 3D'],
    ['3D knight tutorial', 'Shorten him with two constraints in a skin'],
  ),
  {
    ...project('bird', 'bird', 'Bluebird', 'Two wings on one bone, each bound in its pose'),
    tutorial: project(
      'bird-tutorial',
      'bird-tutorial',
      'Bird tutorial',
      'Go to frame 5, put the raised wing in place, and bind it there',
    ),
  },
]

export const TUTORIALS: readonly Example[] = FINISHED_EXAMPLES.flatMap(({ tutorial }) => tutorial ?? [])
export const EXAMPLES: readonly Example[] = [...FINISHED_EXAMPLES, ...TUTORIALS]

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
