const LINE_WIDTH = 160

/**
 * JSON to read and to diff: a list of numbers, or a short list or object of plain values, stays on one line.
 * Unlike `JSON.stringify`, it keeps the sign of −0, so a rig comes back exactly.
 */
export function formatJson(value: unknown, indent: string = ''): string {
  if (!isContainer(value)) return Object.is(value, -0) ? '-0' : JSON.stringify(value)
  const isList = Array.isArray(value)
  const entries = Object.entries(value).filter(([, item]) => item !== undefined)
  const inner = `${indent}  `
  const items = entries.map(([key, item]) => (isList ? '' : `${JSON.stringify(key)}: `) + formatJson(item, inner))
  const [open, close] = isList ? '[]' : '{}'
  if (!entries.some(([, item]) => isContainer(item))) {
    const line = items.join(', ')
    if (isList && entries.every(([, item]) => typeof item === 'number')) return `[${line}]`
    if (line.length <= LINE_WIDTH) return isList || line === '' ? open + line + close : `{ ${line} }`
  }
  return `${open}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${close}`
}

export function isContainer(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null
}
