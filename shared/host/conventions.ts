// What every host does alike.

export const MOST_RECENT_FILES = 10

export function windowTitle(name: string | null, hasUnsavedWork: boolean): string {
  return name === null ? 'Sinew' : `${hasUnsavedWork ? '• ' : ''}${name} – Sinew`
}

/** Such as the `._model.mqo` that macOS leaves beside `model.mqo`, which must not be opened in its place. */
export function isHiddenName(name: string): boolean {
  return name.startsWith('.')
}
