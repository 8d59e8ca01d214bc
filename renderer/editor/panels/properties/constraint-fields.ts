import type { ConstraintValue } from '../../../../shared/pose/constraint-values.ts'

export interface ConstraintField {
  readonly name: ConstraintValue
  /** Its accessible name. */
  readonly label: string
  /** The change for a pixel of dragging, as shown. */
  readonly step?: number
  readonly min?: number
  readonly max?: number
  /** The position of its axis, for one of several fields in a row. */
  readonly axis?: number
}

/** From 0 to 100. */
export function share(name: ConstraintValue, label: string): ConstraintField {
  return { name, label, min: 0, max: 100 }
}

export interface ChannelRow<Name> {
  readonly label: string
  readonly channels: readonly { readonly name: Name; readonly label: string; readonly axis?: number }[]
}

const TRANSFORM_ROWS = [
  { label: 'Rotate', channels: [{ name: 'rotate', label: 'Rotate' }] },
  {
    label: 'Move',
    channels: [
      { name: 'x', label: 'Move X', axis: 0 },
      { name: 'y', label: 'Move Y', axis: 1 },
      { name: 'z', label: 'Move Z', axis: 2 },
    ],
  },
  {
    label: 'Scale',
    channels: [
      { name: 'scaleX', label: 'Scale X', axis: 0 },
      { name: 'scaleY', label: 'Scale Y', axis: 1 },
      { name: 'scaleZ', label: 'Scale Z', axis: 2 },
    ],
  },
  { label: 'Shear', channels: [{ name: 'shearY', label: 'Shear Y', axis: 1 }] },
] as const

export type TransformChannel = (typeof TRANSFORM_ROWS)[number]['channels'][number]['name']

/** The rows in which a transform constraint shows these properties. */
export function transformRowsOf(names: readonly ConstraintValue[]): ChannelRow<TransformChannel>[] {
  return TRANSFORM_ROWS.flatMap((row: ChannelRow<TransformChannel>) => {
    const channels = row.channels.filter(({ name }) => names.includes(name))
    return channels.length > 0 ? [{ ...row, channels }] : []
  })
}
