import { count, countVertices, listNames } from '../../shared/base/words.ts'
import { describeBinding, describeUncovered } from '../../shared/bind/describe-binding.ts'
import { missingArt } from '../../shared/formats/spine/locate-art.ts'
import { bonesByParent, findById, meshesOf, namesOf, placementsOf, vertexCountOf } from '../../shared/rig/queries.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import { mostInfluences } from '../../shared/rig/weights.ts'
import { readInput, type InputFlags } from './rig-files.ts'
import { printable, type Terminal } from './terminal.ts'

export interface InfoFlags extends InputFlags {
  readonly json?: boolean
}

export async function runInfo(input: string, flags: InfoFlags, terminal: Terminal): Promise<void> {
  const rig = await readInput(input, flags, terminal)
  terminal.out(`${flags.json ? JSON.stringify(summarize(rig), null, 2) : describe(rig).map(printable).join('\n')}\n`)
}

function summarize(rig: Rig): object {
  const boneName = (id: string | null): string | null => findById(rig.bones, id)?.name ?? null
  return {
    name: rig.name,
    space: rig.space,
    bones: rig.bones.map(({ name, parent }) => ({ name, parent: boneName(parent) })),
    slots: rig.slots.map(({ name, bone }) => ({ name, bone: boneName(bone) })),
    meshes: meshesOf(rig).map((mesh) => ({
      name: mesh.name,
      slot: placementsOf(rig).get(mesh.id)?.slot.name ?? null,
      vertices: vertexCountOf(mesh),
      triangles: mesh.surface.triangles.length / 3,
      binding: describeBinding(rig, mesh),
      maxInfluences: mostInfluences(mesh.binding?.weights ?? []),
      uncovered: mesh.binding?.coverage.uncovered.length ?? 0,
      morphs: namesOf(mesh.morphs),
    })),
    attachments: rig.attachments.map(({ id, name, kind }) => ({
      name,
      kind,
      slot: placementsOf(rig).get(id)?.slot.name ?? null,
    })),
    skins: namesOf(rig.skins),
    constraints: rig.constraints.map(({ name, kind }) => ({ name, kind })),
    materials: namesOf(rig.materials),
    images: rig.images.map(({ name, width, height }) => ({ name, width, height })),
    missingImages: missingArt(rig),
    events: namesOf(rig.events),
    animations: rig.animations.map(({ name, duration }) => ({ name, duration })),
  }
}

function describe(rig: Rig): string[] {
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length === 0 ? [] : ['', `${title} (${lines.length})`, ...lines.map((line) => `  ${line}`)]
  const meshes = meshesOf(rig).map((mesh) => {
    const size = `${countVertices(vertexCountOf(mesh))}, ${count(mesh.surface.triangles.length / 3, 'triangle')}`
    const morphs = mesh.morphs.length > 0 ? `Morphs: ${listNames(namesOf(mesh.morphs))}` : undefined
    const facts = [size, describeBinding(rig, mesh), describeUncovered(mesh), morphs]
    return `${mesh.name}: ${facts.filter((fact) => fact !== undefined).join('. ')}.`
  })
  return [
    `${rig.name}: a ${rig.space.toUpperCase()} rig`,
    ...section('Bones', boneTree(rig)),
    ...section('Slots', rig.space === '2d' ? slotLines(rig) : []),
    ...section('Meshes', meshes),
    ...section('Skins', rig.skins.length > 1 ? namesOf(rig.skins) : []),
    ...section(
      'Constraints',
      rig.constraints.map(({ name, kind }) => `${name}: ${kind}`),
    ),
    ...section('Materials', namesOf(rig.materials)),
    ...section(
      'Images',
      rig.images.map(({ name, width, height }) => `${name}: ${width} × ${height}`),
    ),
    ...section('Missing images', missingArt(rig)),
    ...section('Events', namesOf(rig.events)),
    ...section(
      'Animations',
      rig.animations.map(({ name, duration }) => `${name}: ${Number(duration.toFixed(3))} s`),
    ),
  ]
}

/** From back to front. */
function slotLines({ slots, bones }: Rig): string[] {
  return slots.map(({ name, bone, placeholders }) => {
    const holder = findById(bones, bone)
    const shows = placeholders.length > 0 ? listNames(namesOf(placeholders)) : 'empty'
    return `${name}${holder ? `, on ${holder.name}` : ''}: ${shows}`
  })
}

/** A long chain stops moving to the right at this depth. */
const DEEPEST_INDENT = 30

function boneTree({ bones }: Rig): string[] {
  const lines: string[] = []
  const stack = [{ id: null as string | null, name: '', depth: -1 }]
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { id, name, depth } = next
    if (id !== null) lines.push('  '.repeat(Math.min(depth, DEEPEST_INDENT)) + name)
    for (const child of (bonesByParent(bones).get(id) ?? []).toReversed()) stack.push({ ...child, depth: depth + 1 })
  }
  return lines
}
