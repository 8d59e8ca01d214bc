/** What `rig.json` says of itself. A change that older versions of Sinew would misread needs a new version. */
export const PROJECT_FORMAT = 'sinew'
export const PROJECT_VERSION = 1

export const RIG_ENTRY = 'rig.json'

/** A project names its format within this many bytes of the start of `rig.json`. */
export const HEAD_BYTES = 512

/** Tells a project's `rig.json` from any other JSON, such as a Spine skeleton of that name. */
export function isProjectJson(bytes: Uint8Array): boolean {
  // Without its zero bytes, UTF-16 reads as ASCII.
  const head = String.fromCharCode(...bytes.subarray(0, HEAD_BYTES).filter((byte) => byte !== 0))
  return /"format"\s*:\s*"sinew"/.test(head)
}
