/** Things in a rig refer to one another by id, so a rename is one edit. An id is unique in its rig and never reused. */
export type Id = string

export interface Named {
  readonly id: Id
  readonly name: string
}

/** Hands out ids while a rig is built or edited. Store `next` as the rig's `nextId` afterwards. */
export class IdSource {
  constructor(public next: number = 1) {}

  /** `kind` only helps whoever reads a saved project. */
  take(kind: string): Id {
    return `${kind}-${this.next++}`
  }
}
