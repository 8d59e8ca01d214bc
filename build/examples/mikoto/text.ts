/** Numbers with at most `decimals` places, separated by spaces, and never a negative zero. */
export function numbers(values: readonly number[], decimals: number): string {
  return values.map((value) => Number(value.toFixed(decimals)) + 0).join(' ')
}

export function block(heading: string, lines: readonly string[]): string[] {
  return [`${heading} {`, ...lines.map((line) => `\t${line}`), '}']
}

/** Both formats end their lines with CRLF and the file with `Eof`. */
export function fileText(lines: readonly string[]): string {
  return [...lines, 'Eof', ''].join('\r\n')
}
