/** Remembers a result for as long as its immutable input lives. */
export function memoize<Input extends object, Result>(compute: (input: Input) => Result): (input: Input) => Result {
  const results = new WeakMap<Input, Result>()
  return (input) => {
    if (!results.has(input)) results.set(input, compute(input))
    return results.get(input) as Result
  }
}
