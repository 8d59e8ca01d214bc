import { EditError } from '../../../shared/base/errors.ts'
import type { AutoEdit } from '../../../shared/edit/auto/auto-scope.ts'
import { solveMeshes } from '../../../shared/edit/auto/solve-meshes.ts'
import { isQuickToSolve, solveInWorker } from './auto-weights.ts'
import { useNotices } from './notices.ts'
import { useProject } from './project.ts'

/** Solves, in a worker if that is slow, and makes the edit as one undo step. Cancelling changes nothing. */
export async function applyAutoEdit(
  label: string,
  edit: AutoEdit,
  words: { readonly changed: string; readonly unchanged: string },
): Promise<void> {
  const project = useProject()
  const before = project.rig
  const { draft, meshes } = edit
  const solved = isQuickToSolve(draft, meshes) ? solveMeshes(draft, meshes) : await solveInWorker(draft, meshes)
  if (!solved) return
  if (project.rig !== before) throw new EditError('The rig changed while the weights were being solved. Try again.')
  project.edit(label, () => edit.finish?.(solved.rig) ?? solved.rig, { editsKeys: true, isSolved: true })
  const { warnings } = solved
  if (project.rig === before) useNotices().say(words.unchanged)
  else if (warnings.length <= 1) useNotices().say([words.changed, ...warnings].join(' '))
  else await useNotices().ask('Some parts needed a fallback', [words.changed, ...warnings])
}
