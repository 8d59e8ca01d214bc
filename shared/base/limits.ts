/** Files past these limits are refused before anything is allocated for them. */
export const LIMITS = {
  fileBytes: 2 ** 30,
  /** After mirroring and subdividing. */
  vertices: 5_000_000,
  bones: 10_000,
  nesting: 256,
  imageSide: 16_384,
} as const

export const OVER_LIMIT: Readonly<Record<keyof typeof LIMITS, string>> = {
  fileBytes: 'It holds more than the limit of 1 GiB. Split it into smaller files.',
  vertices:
    'It has more than the limit of 5 million vertices, counted after mirroring and subdividing. Reduce or split the model.',
  bones: 'It has more than the limit of 10,000 bones. Remove some.',
  nesting: 'It is nested deeper than the limit of 256 levels. Save it again from the program that made it.',
  imageSide: 'It is larger than the limit of 16,384 pixels on a side. Scale it down.',
}
