import { expose } from 'comlink'
import { matchSurface, type Match, type MatchJob } from '../../../shared/edit/transfer/match-surface.ts'

function matchAll(jobs: readonly MatchJob[], onProgress: (share: number) => void): Match[] {
  return jobs.map((job, at) => matchSurface(job, (share) => onProgress((at + share) / jobs.length)))
}

export type MatchAll = typeof matchAll

expose(matchAll)
