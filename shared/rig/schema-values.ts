import * as v from 'valibot'

// The small values that the schemas of the document are made of. Messages complete "The value at this place …".

export const number = v.pipe(v.number(), v.finite('should be a finite number'))
export const size = v.pipe(number, v.minValue(0, 'should not be negative'))
export const positive = v.pipe(number, v.gtValue(0, 'should be above 0'))
export const whole = v.pipe(size, v.safeInteger('should be a whole number'))
export const counting = v.pipe(whole, v.minValue(1, 'should be at least 1'))
export const flag = v.boolean()
export const text = v.string()

export const id = v.pipe(text, v.nonEmpty('should be an id, but is empty'))
export const optionalId = v.nullable(id)
export const ids = v.array(id)
export const named = { id, name: text }

export const vec3 = v.strictTuple([number, number, number])
export const vec4 = v.strictTuple([number, number, number, number])
export const mat4 = v.pipe(v.array(number), v.length(16, 'should hold 16 numbers'))

function allFinite(values: Float32Array): boolean {
  for (let at = 0; at < values.length; at++) if (!Number.isFinite(values[at])) return false
  return true
}

function arrayOf<T>(type: new (length: number) => T, name: string): v.GenericSchema<T> {
  return v.custom<T>((value) => value instanceof type, `should be an array of ${name}`)
}

export const floats = v.pipe(
  arrayOf<Float32Array>(Float32Array, 'float32'),
  v.check(allFinite, 'holds a number that is not finite'),
)
export const uint32s = arrayOf<Uint32Array>(Uint32Array, 'uint32')
export const uint16s = arrayOf<Uint16Array>(Uint16Array, 'uint16')
export const bytes = arrayOf<Uint8Array>(Uint8Array, 'uint8')
