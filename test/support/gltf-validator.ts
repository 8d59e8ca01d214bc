import { createRequire } from 'node:module'

interface Message {
  code: string
  message: string
  /** 0 is an error and 1 a warning; the others are remarks. */
  severity: number
  pointer?: string
}

const validator = createRequire(import.meta.url)('gltf-validator') as {
  validateBytes(bytes: Uint8Array, options: object): Promise<{ issues: { messages: Message[] } }>
}

/** What Khronos's validator says of a .glb or .gltf. It can load no other file, so one that needs any has errors. */
export async function validateGltf(bytes: Uint8Array): Promise<{ errors: string[]; warnings: string[] }> {
  const { issues } = await validator.validateBytes(bytes, {
    maxIssues: 0,
    externalResourceFunction: (uri: string) => Promise.reject(new Error(`The file is not self-contained: ${uri}`)),
  })
  const withSeverity = (severity: number) =>
    issues.messages
      .filter((issue) => issue.severity === severity)
      .map(({ code, pointer, message }) => `${code} at ${pointer}: ${message}`)
  return { errors: withSeverity(0), warnings: withSeverity(1) }
}
