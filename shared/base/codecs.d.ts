// What the codec packages leave undeclared.

/** The bundler turns the file into a data URI, so that no host has to find it on a disk or fetch it. */
declare module '*.wasm?url&inline' {
  const uri: string
  export default uri
}

declare module 'draco3dgltf/draco_decoder_gltf_nodejs.js' {
  export default function createDecoderModule(options: object): Promise<import('draco3dgltf').DecoderModule>
}
