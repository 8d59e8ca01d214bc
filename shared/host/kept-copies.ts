// Copies of projects that a host keeps in a place of its own: unsaved work, and what saves have replaced.

export const MOST_VERSIONS = 10
/** Of the earlier versions of all projects together. */
export const MOST_VERSION_BYTES = 2 ** 30

export interface CopyLabel {
  /** The document's title. */
  readonly name: string
  /** Milliseconds since 1970: when the work was copied, or the version replaced. */
  readonly time: number
  /** For work on a saved project, what its file held when the work began. */
  readonly fingerprint?: string
}

export interface KeptCopy<File> extends CopyLabel {
  readonly id: string
  /** In bytes. */
  readonly size: number
  /** The project that it is a copy of, where the host can still reach it. */
  readonly file: File | null
}

/** `File` is a `FileRef`. Lists have the latest first. */
export interface KeptCopies<File> {
  /** Replaces this page's one copy of its unsaved work. */
  keepWork(label: CopyLabel, file: File | null, bytes: Uint8Array): Promise<void>
  dropWork(): Promise<void>
  /** The unsaved work of pages that are gone. */
  lostWork(): Promise<KeptCopy<File>[]>
  keepVersion(label: CopyLabel, file: File, bytes: Uint8Array): Promise<void>
  versionsOf(file: File): Promise<KeptCopy<File>[]>
  read(id: string): Promise<Uint8Array>
  remove(id: string): Promise<void>
}

/** Of versions with the latest first, those past the limits. The latest of all is kept whatever its size. */
export function surplusVersions<Version extends { readonly size: number }>(
  versions: readonly Version[],
  isOfThisProject: (version: Version) => boolean,
): Version[] {
  let [count, bytes] = [0, 0]
  return versions.filter((version, index) => {
    if (isOfThisProject(version) && ++count > MOST_VERSIONS) return true
    return (bytes += version.size) > MOST_VERSION_BYTES && index > 0
  })
}

/** A page copies no more than this many bytes in one task, so that it stays responsive. */
export const SLICE_BYTES = 2 ** 20
