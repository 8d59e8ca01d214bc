/** "1 bone", "1,200 bones". */
export function count(amount: number, singular: string, plural: string = `${singular}s`): string {
  return `${amount.toLocaleString('en-US')} ${amount === 1 ? singular : plural}`
}

export function countVertices(amount: number): string {
  return count(amount, 'vertex', 'vertices')
}

/** Quotes the first few names and counts the rest. */
export function listNames(names: readonly string[], most: number = 8): string {
  const shown = names.slice(0, most).map((name) => `"${name}"`)
  return names.length > most ? `${shown.join(', ')} and ${names.length - most} more` : shown.join(', ')
}

/** `name`, or the first of "name 2", "name 3", … that is free. A name that ends in such a number counts on. */
export function uniqueName(name: string, taken: ReadonlySet<string>): string {
  let candidate = name
  const [, stem, number] = /^(.+) ([1-9]\d{0,5})$/.exec(name) ?? [name, name, '1']
  for (let suffix = Number(number) + 1; taken.has(candidate); suffix++) candidate = `${stem} ${suffix}`
  return candidate
}
