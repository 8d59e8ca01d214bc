/** Standard output for results, and standard error for all else. */
export interface Terminal {
  readonly out: (text: string) => void
  readonly err: (text: string) => void
}

/** Names come from files, and a control character in one could drive the terminal. */
export function printable(line: string): string {
  return line.replace(/\p{Cc}/gu, '\uFFFD')
}

export function warn(terminal: Terminal, warnings: readonly string[]): void {
  for (const warning of warnings) terminal.err(`warning: ${printable(warning)}\n`)
}
