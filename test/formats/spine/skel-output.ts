/** The primitives of a .skel file. */
export class SkelOutput {
  bytes: number[] = []
  strings: string[] = []

  constructor(
    readonly json,
    readonly version: string,
    readonly hasEditorData: boolean,
  ) {}

  byte(...values) {
    this.bytes.push(...values.map((value) => Number(value ?? 0) & 255))
  }

  /** One bit for each condition, the lowest first. */
  bits(...conditions) {
    this.byte(conditions.reduce((sum, holds, bit) => sum + (holds ? 1 << bit : 0), 0))
  }

  float(...values) {
    for (const value of values) this.byte(...new Uint8Array(Float32Array.of(value ?? 0).buffer).reverse())
  }

  /** Those that are set and not 0. */
  someFloats(...values) {
    this.float(...values.filter(Boolean))
  }

  varint(...values) {
    for (let value of values) {
      for (value >>>= 0; value > 127; value >>>= 7) this.byte(value | 128)
      this.byte(value)
    }
  }

  zigzag(value = 0) {
    this.varint((value << 1) ^ (value >> 31))
  }

  string(text?) {
    const bytes = Buffer.from(text ?? '')
    this.varint(text === undefined ? 0 : bytes.length + 1)
    this.byte(...bytes)
  }

  reference(text?) {
    if (text && !this.strings.includes(text)) this.strings.push(text)
    this.varint(this.strings.indexOf(text) + 1)
  }

  hex(text = 'ffffffff') {
    this.byte(...Buffer.from(text, 'hex'))
  }

  list(items = [], write) {
    this.varint(items.length)
    items.forEach((item, index) => write(item, index))
  }

  entries(object = {}, write) {
    this.list(Object.entries(object), ([key, value]) => write(key, value))
  }

  indexOf(list, name) {
    return this.json[list].findIndex((item) => item.name === name)
  }

  bone(name) {
    this.varint(this.indexOf('bones', name))
  }

  slot(name) {
    this.varint(this.indexOf('slots', name))
  }

  constraint(kind, name, shift = 0) {
    this.varint(this.indexOf(this.version === '4.3' ? 'constraints' : kind, name) + shift)
  }

  /** A path constraint has the first three. */
  mixesOf(item, count) {
    const { rotateMix, translateMix, scaleMix, shearMix, mixRotate, mixX, mixY, mixScaleX, mixScaleY, mixShearY } = item
    return this.version === '3.8'
      ? [rotateMix, translateMix, scaleMix, shearMix].slice(0, (count * 2) / 3)
      : [mixRotate, mixX, mixY, mixScaleX, mixScaleY, mixShearY].slice(0, count)
  }
}
