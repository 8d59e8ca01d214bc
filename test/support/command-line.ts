import { runCommandLine } from '../../electron/cli/program.ts'

/** Runs `sinew` in this process. */
export async function sinew(...args: string[]) {
  const result = { out: '', err: '' }
  const code = await runCommandLine(args, {
    out: (text) => (result.out += text),
    err: (text) => (result.err += text),
  })
  return { code, ...result, warnings: [...result.err.matchAll(/^warning: (.*)$/gm)].map(([, text]) => text) }
}
