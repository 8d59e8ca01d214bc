import { Anchor, Bone, Box, CircleDot, Crosshair, Droplet, Flag, Hexagon, Image, Link2, MapPin } from '@lucide/vue'
import { Move3d, Route, Scissors, SlidersHorizontal, Spline, Waypoints, Wind } from '@lucide/vue'
import type { Component } from 'vue'
import type { Attachment } from '../../../shared/rig/attachment.ts'
import type { Constraint } from '../../../shared/rig/constraint.ts'
import { byId } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import type { Item } from '../state/selection.ts'

const ATTACHMENTS: Record<Attachment['kind'], Component> = {
  region: Image,
  mesh: Waypoints,
  linkedMesh: Link2,
  path: Spline,
  clipping: Scissors,
  box: Hexagon,
  point: MapPin,
}

const CONSTRAINTS: Record<Constraint['kind'], Component> = {
  ik: Crosshair,
  transform: Move3d,
  path: Route,
  physics: Wind,
  slider: SlidersHorizontal,
}

export function iconOf(rig: Rig, { kind, id }: Item): Component {
  if (kind === 'attachment') return rig.space === '3d' ? Box : ATTACHMENTS[byId(rig.attachments, id).kind]
  if (kind === 'constraint') return CONSTRAINTS[byId(rig.constraints, id).kind]
  return { bone: Bone, slot: CircleDot, anchor: Anchor, material: Droplet, event: Flag }[kind]
}
