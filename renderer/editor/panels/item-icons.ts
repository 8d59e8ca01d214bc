import { Anchor, Bone, Box, Droplet } from '@lucide/vue'
import type { Component } from 'vue'
import type { ItemKind } from '../state/selection.ts'

export const ITEM_ICONS: Record<ItemKind, Component> = {
  bone: Bone,
  attachment: Box,
  anchor: Anchor,
  material: Droplet,
}
