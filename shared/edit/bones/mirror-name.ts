const OPPOSITES: Readonly<Record<string, string>> = Object.fromEntries(
  ['L R', 'l r', 'left right', 'Left Right', 'LEFT RIGHT', '左 右'].flatMap((pair) => {
    const [left, right] = pair.split(' ')
    return [
      [left, right],
      [right, left],
    ]
  }),
)

/** From the surest mark of a side to the least sure. None matches within a word, such as "bright" or "leg". */
const SIDE_MARKS = [
  /(?<=\[)[LRlr](?=\])/,
  /[左右]/,
  /(?<![A-Za-z])(left|right)(?![a-z])|(Left|Right)(?![a-z])|(?<![A-Z])(LEFT|RIGHT)(?![A-Z])/,
  /(?<=[^A-Za-z])[LRlr](?=[^A-Za-z]*$)/,
  /(?<![A-Za-z])[LRlr](?=[^A-Za-z])/,
  /(?<=[a-z])[LR](?=[^A-Za-z]*$)|^[LRlr](?=[A-Z][a-z])/,
]

/** The name of the same thing on the other side; undefined when the name tells no side. */
export function mirrorName(name: string): string | undefined {
  return SIDE_MARKS.filter((mark) => mark.test(name))
    .map((mark) => name.replace(mark, (side) => OPPOSITES[side]))
    .at(0)
}
