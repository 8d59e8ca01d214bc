import { join, resolve } from 'node:path'

export const ROOT = resolve(import.meta.dirname, '..')

/** Holds `editor/`, `node/` and `electron/`. Set SINEW_OUT to keep one build apart from another. */
export const OUT = resolve(process.env.SINEW_OUT ?? join(ROOT, 'out'))
