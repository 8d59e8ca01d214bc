/** The header of a WebAssembly module, which by itself is an empty one. */
const EMPTY_MODULE = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0)

WebAssembly.instantiate(EMPTY_MODULE).then(
  () => postMessage('compiled'),
  (error) => postMessage(String(error)),
)
