import { useView } from '../../state/view.ts'

/** The change in a length for a pixel of dragging: a power of ten, near what a pixel of the viewport covers. */
export function lengthStep(): number {
  return 10 ** Math.round(Math.log10(useView().orbit.distance / 4000))
}
