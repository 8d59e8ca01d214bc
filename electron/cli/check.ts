import { UserError } from '../../shared/base/errors.ts'
import { count } from '../../shared/base/words.ts'
import { findFaults } from '../../shared/check/find-faults.ts'
import type { Finding } from '../../shared/check/finding.ts'
import { withRangeOfMotion } from '../../shared/edit/range-of-motion.ts'
import { byId, findById } from '../../shared/rig/queries.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import { readInput, type InputFlags } from './rig-files.ts'
import { printable, type Terminal } from './terminal.ts'

export interface CheckFlags extends InputFlags {
  readonly json?: boolean
  readonly maxInfluences?: number
  readonly rangeOfMotion?: boolean
}

/** Any finding fails the check. */
export async function runCheck(input: string, flags: CheckFlags, terminal: Terminal): Promise<void> {
  const read = await readInput(input, flags, terminal)
  const rig = flags.rangeOfMotion ? withRangeOfMotion(read).rig : read
  const findings = findFaults(rig, { maxInfluences: flags.maxInfluences })
  if (flags.json) terminal.out(`${JSON.stringify({ findings: findings.map((finding) => byNames(rig, finding)) })}\n`)
  else if (findings.length === 0) terminal.out('No faults found.\n')
  else for (const { kind, message } of findings) terminal.out(`${kind}: ${printable(message)}\n`)
  if (findings.length > 0) throw new UserError(`${input}: The check found ${count(findings.length, 'fault')}.`)
}

function byNames(rig: Rig, finding: Finding): object {
  const { kind, message } = finding
  if (kind === 'order') return { kind, message, constraint: byId(rig.constraints, finding.constraint).name }
  if (kind === 'missingImage') return { kind, message }
  return {
    kind,
    message,
    mesh: byId(rig.attachments, finding.mesh).name,
    bone: kind === 'strayWeight' ? byId(rig.bones, finding.bone).name : undefined,
    animation: findById(rig.animations, finding.moment?.animation ?? null)?.name,
    time: finding.moment?.time,
    vertices: [...finding.vertices],
  }
}
