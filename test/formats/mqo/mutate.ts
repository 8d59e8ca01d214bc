const WORDS = ['-1', '0', '7', '1e30', '-1e30', '1e-44', '4294967296', 'NaN', '{', '}', '"', '(', ')', '[9]', '\n']

/** Damaged copies of a file: cut short, with bytes changed, with pieces dropped or doubled, or with other numbers. */
export function* mutations(original: Uint8Array, seed: number, amount: number): Generator<Uint8Array> {
  let state = seed
  const below = (limit: number) => Math.floor(((state = (state * 48_271) % 0x7fffffff) / 0x7fffffff) * limit)
  const change = (text: string) => {
    const [at, length, word] = [below(text.length), below(40), WORDS[below(WORDS.length)]]
    const [before, after] = [text.slice(0, at), text.slice(at)]
    const changes = [
      before,
      before + String.fromCharCode(below(256)) + after.slice(1),
      before + after.slice(length),
      before + after.slice(0, length) + after,
      before + after.replace(/-?[\d.]+/, word),
      before + after.replace(/-?[\d.]+/, String(below(5))),
    ]
    return changes[below(changes.length)]
  }
  const text = Buffer.from(original).toString('latin1')
  for (let made = 0; made < amount; made++) yield Buffer.from(change(made % 3 === 0 ? change(text) : text), 'latin1')
}
