import { expose } from 'comlink'
import { findFaults } from '../../../../shared/check/find-faults.ts'
import type { Finding } from '../../../../shared/check/finding.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'

function check(rig: Rig, report: (share: number) => void): Finding[] {
  let reported = 0
  const onProgress = (share: number): void => {
    if (share - reported >= 0.02) report((reported = share))
  }
  return findFaults(rig, { onProgress })
}

export type CheckJob = typeof check

expose(check)
