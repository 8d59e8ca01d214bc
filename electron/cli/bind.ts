import { bindByZones } from '../../shared/edit/bind-zones.ts'
import { bindMeshes } from '../../shared/edit/binding/bind.ts'
import { transferWeights } from '../../shared/edit/transfer/transfer-weights.ts'
import type { AutoBase } from '../../shared/rig/binding.ts'
import type { Id } from '../../shared/rig/id.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import { shapeOf } from '../../shared/rig/shapes.ts'
import { named, UsageError, type BIND_METHODS } from './arguments.ts'
import { bindOnTwoThreads } from './bind-on-two-threads.ts'
import { checkOutputName, readInput, writeOutput, type InputFlags } from './rig-files.ts'
import { warn, type Terminal } from './terminal.ts'

export interface BindFlags extends InputFlags {
  readonly output: string
  /** Without one, it binds as the editor does, and a bound mesh keeps its recipe and its bones. */
  readonly method?: (typeof BIND_METHODS)[number]
  readonly from?: string
  readonly looseParts?: AutoBase['looseParts']
  readonly mesh?: readonly string[]
  /** Each is a list of names with commas between them. */
  readonly bones?: readonly string[]
  readonly animation?: string
  readonly time?: number
  readonly maxInfluences?: number
}

export async function runBind(input: string, flags: BindFlags, terminal: Terminal): Promise<void> {
  const { output, method, from, looseParts, animation, time, maxInfluences } = flags
  checkOutputName(output)
  if (method === undefined && !flags.mesh && !flags.bones) {
    throw new UsageError(
      'Give --method auto, zones or transfer to bind afresh, or --mesh or --bones to add to what is bound.',
    )
  }
  if (method === 'transfer' && from === undefined) {
    throw new UsageError('--method transfer needs --from to say which file has the weights.')
  }
  if (method !== 'transfer' && from !== undefined)
    throw new UsageError('--from belongs to --method transfer. Leave it out.')
  if (method !== 'auto' && looseParts !== undefined) {
    throw new UsageError('--loose-parts belongs to --method auto. Leave it out.')
  }
  if (time !== undefined && animation === undefined) throw new UsageError('--time needs --animation to say which pose.')

  const rig = await readInput(input, flags, terminal)
  const options = {
    meshes: flags.mesh?.flatMap((name) => meshesNamed(rig, name)),
    bones: flags.bones?.flatMap((list) => bonesNamed(rig, list)),
    pose:
      animation === undefined
        ? undefined
        : { animation: named(rig.animations, animation, 'animation').id, time: time ?? 0 },
    maxInfluences,
    looseParts,
  }
  const bound =
    from === undefined
      ? await (method === 'auto' ? bindOnTwoThreads : method === 'zones' ? bindByZones : bindMeshes)(rig, options)
      : transferWeights(rig, await readInput(from, { encoding: flags.encoding }, terminal), options)
  warn(terminal, bound.warnings)
  await writeOutput(bound.rig, output, terminal)
}

/** Images count too. Meshes in different skins often have the same name. */
function meshesNamed(rig: Rig, name: string): Id[] {
  const meshes = rig.attachments.filter((attachment) => shapeOf(rig, attachment))
  const first = named(meshes, name, 'mesh')
  return meshes.filter((mesh) => mesh.name === first.name).map((mesh) => mesh.id)
}

/** A name that itself holds a comma can be given alone. */
function bonesNamed({ bones }: Rig, list: string): Id[] {
  const exists = (name: string): boolean => bones.some((bone) => bone.name === name)
  const names = exists(list) ? [list] : list.split(',')
  return names.map((name) => named(bones, exists(name) ? name : name.trim(), 'bone').id)
}
