import type { FileError } from '../../base/errors.ts'

export type Numbers = Float64Array | Float32Array | Int32Array | Uint8Array

/** Its length is known before it is unpacked, so that limits can be checked first. */
export interface FbxArray {
  readonly length: number
  read(): Numbers
}

/** Whole numbers that a double cannot hold, as ids may be, are bigints. */
export type FbxValue = number | bigint | string | Uint8Array | FbxArray

/** Binary and ASCII files are the same tree of these. */
export interface FbxRecord {
  readonly name: string
  /** The offset of its first byte. */
  readonly at: number
  readonly values: readonly FbxValue[]
  readonly children: readonly FbxRecord[]
}

export interface FbxDocument {
  readonly root: FbxRecord
  /** Such as 7400. */
  readonly version: number
  /** Places the problem at a byte or a line. */
  error(problem: string, at: number): FileError
}

export const SAVE_AGAIN = 'Export or download it again.'

export function childOf(record: FbxRecord | undefined, name: string): FbxRecord | undefined {
  return record?.children.find((child) => child.name === name)
}

export function childrenOf(record: FbxRecord | undefined, name: string): FbxRecord[] {
  return record?.children.filter((child) => child.name === name) ?? []
}

export function textIn(record: FbxRecord | undefined, name: string): string {
  const value = childOf(record, name)?.values[0]
  return typeof value === 'string' ? value : ''
}

export function numberIn(record: FbxRecord | undefined, name: string): number | undefined {
  const value = childOf(record, name)?.values[0]
  return typeof value === 'number' ? value : undefined
}

/** Empty when the record has no such child. Some writers list the numbers as plain values. */
export function arrayIn(record: FbxRecord | undefined, name: string): FbxArray {
  const values = childOf(record, name)?.values ?? []
  if (typeof values[0] === 'object' && 'read' in values[0]) return values[0]
  const numbers = Float64Array.from(values.filter((value) => typeof value === 'number'))
  return { length: numbers.length, read: () => numbers }
}

export function versionProblem(version: number): string | undefined {
  if (version >= 7000 && version < 8000) return undefined
  return `It is FBX ${(version / 1000).toFixed(1)}, and Sinew reads versions 7.0 to 7.7. Export it as FBX 2011 or later.`
}
