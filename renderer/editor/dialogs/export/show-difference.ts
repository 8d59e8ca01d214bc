import type { Difference } from '../../../../shared/formats/export/proof-report.ts'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'

/** Shows the project where its export is farthest from it. */
export function showDifference({ animation, frame, skins }: Difference): void {
  const { rig } = useProject()
  const playback = usePlayback()
  playback.activeSkins = skins.flatMap((name) => rig.skins.find((skin) => skin.name === name)?.id ?? [])
  const played = rig.animations.find(({ name }) => name === animation)
  playback.setMode(played ? 'animate' : 'setup')
  if (!played) return
  playback.choose(played.id)
  playback.goTo(Math.round(frame))
}
