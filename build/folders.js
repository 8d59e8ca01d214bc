import { join, resolve } from 'node:path'

export const ROOT = resolve(import.meta.dirname, '..')

/** Holds `editor/`, `node/` and `electron/`. Set SINEW_OUT to keep one build apart from another. */
export const OUT = resolve(process.env.SINEW_OUT ?? join(ROOT, 'out'))

/** Installers and the player's demo. */
export const RELEASE = join(ROOT, 'release')

/** The file in OUT with the licences of all bundled packages. */
export const NOTICES_NAME = 'THIRD-PARTY-NOTICES.txt'
