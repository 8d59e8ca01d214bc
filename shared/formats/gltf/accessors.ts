import type { Accessor, Document, GLTF, TypedArray } from '@gltf-transform/core'
import type { NumberArray } from '../../base/arrays.ts'

/** All data goes in one buffer. It is made on first use, because glTF does not allow an empty one. */
export function ensureBuffer(document: Document): ReturnType<Document['createBuffer']> {
  return document.getRoot().listBuffers().at(0) ?? document.createBuffer()
}

export function addAccessor(document: Document, type: GLTF.AccessorType, values: NumberArray): Accessor {
  return document
    .createAccessor('', ensureBuffer(document))
    .setType(type)
    .setArray(values as TypedArray)
}
