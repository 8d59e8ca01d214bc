import { readFile, writeFile } from 'node:fs/promises'
import { fileURLToPath } from 'node:url'

const SOURCE = fileURLToPath(new URL('../wasm/cholesky.ts', import.meta.url))
export const KERNEL_MODULE: string = fileURLToPath(new URL('../shared/bind/auto/cholesky-module.ts', import.meta.url))

/** The text of a module that holds the compiled kernels. It is committed, so that a fresh clone runs unbuilt. */
export async function compileKernels(): Promise<string> {
  const { compileString } = await import('assemblyscript/asc')
  const options = { optimizeLevel: 3, runtime: 'stub', enable: ['simd'], importMemory: true, noAssert: true }
  const { binary, stderr } = await compileString(await readFile(SOURCE, 'utf8'), options)
  if (!binary) throw new Error(`${SOURCE} does not compile:\n${(stderr as { toString(): string }).toString()}`)
  return [
    '// Written by `npm run build` from wasm/cholesky.ts.',
    'export const CHOLESKY_MODULE: string =',
    `  'data:application/wasm;base64,${Buffer.from(binary).toString('base64')}'\n`,
  ].join('\n')
}

export async function writeKernels(): Promise<void> {
  const text = await compileKernels()
  if (text !== (await readFile(KERNEL_MODULE, 'utf8').catch(() => ''))) await writeFile(KERNEL_MODULE, text)
}
