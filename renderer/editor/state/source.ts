import { defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'
import type { FileSource, ReadResult } from '../../../shared/formats/files.ts'
import type { FileRef } from '../../../shared/host/host.ts'

/** A file that can be read, and read again. */
export interface Origin {
  readonly name: string
  readonly neighbours: FileSource
  /** Null for an example. */
  readonly ref: FileRef | null
  /** Set for a project whose name need not say so. */
  readonly isProject?: boolean
  /** Motion files that belong to it. */
  readonly motions?: readonly Pick<Origin, 'name' | 'read'>[]
  read(): Promise<Uint8Array>
}

export interface ImportReport extends Omit<ReadResult, 'rig'> {
  readonly origin: Origin
  /** The encoding that the user chose in place of the guess. Motions are read in it too. */
  readonly chosenEncoding: string | undefined
}

/** The way to a file that images came from. */
export interface SourceLink {
  readonly folder: FileSource
  /** Within `folder`. */
  readonly path: string
  /** On the disk, where the host tells it. */
  readonly wholePath: string | undefined
  read(): Promise<Uint8Array>
}

/** Where the open rig came from, and what else could be opened. */
export const useSource = defineStore('source', () => ({
  /** Null for a project, which is opened as it was saved. */
  report: shallowRef<ImportReport | null>(null),
  isReportOpen: ref(false),
  /** By the name that the document has for each file. */
  links: shallowRef<ReadonlyMap<string, SourceLink>>(new Map()),
  recent: shallowRef<readonly FileRef[]>([]),
}))
