/** Browsers usually restore a lost context within a second. Some never do. */
const PATIENCE_MS = 3000

/** Calls `onGivenUp` if the canvas loses its WebGL context and does not get it back. Gives the function that ends this. */
export function guardContext(canvas: HTMLCanvasElement, onGivenUp: () => void): () => void {
  const ended = new AbortController()
  const { signal } = ended
  let timer: number | undefined
  canvas.addEventListener('webglcontextlost', () => (timer = window.setTimeout(onGivenUp, PATIENCE_MS)), { signal })
  canvas.addEventListener('webglcontextrestored', () => clearTimeout(timer), { signal })
  return () => {
    clearTimeout(timer)
    ended.abort()
  }
}
