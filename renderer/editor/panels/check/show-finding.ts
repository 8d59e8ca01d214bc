import type { Finding, OnVertices } from '../../../../shared/check/finding.ts'
import { runCommand } from '../../commands/registry.ts'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import { useSelection } from '../../state/selection.ts'
import { frameVertices } from '../../viewport/framing.ts'

/** Goes to the frame of a finding, and selects what it is about. */
export function showFinding(finding: Finding): void {
  const selection = useSelection()
  selection.clear()
  if (finding.kind === 'order') selection.select([{ kind: 'constraint', id: finding.constraint }])
  else if (finding.kind === 'missingImage') selection.select([{ kind: finding.owner, id: finding.id }])
  else {
    goToMoment(finding)
    const vertices = new Map([[finding.mesh, finding.vertices]])
    if (finding.kind === 'seam' && finding.other !== finding.mesh) {
      vertices.set(finding.other, Uint32Array.from(new Set(finding.partners)).sort())
    }
    selection.select([...vertices.keys()].map((id) => ({ kind: 'attachment', id })))
    if (finding.kind === 'strayWeight') selection.select([{ kind: 'bone', id: finding.bone }])
    runCommand('tool.vertices')
    selection.selectVertices(vertices)
    frameVertices(finding.mesh, finding.vertices)
  }
}

function goToMoment({ moment }: OnVertices): void {
  const playback = usePlayback()
  if (!moment?.animation) return
  playback.preview = null
  playback.activeSkins = moment.skins ?? playback.activeSkins
  playback.choose(moment.animation)
  playback.goTo(moment.time * useProject().rig.frameRate)
}
