import { createHash } from 'node:crypto'
import { readFile, writeFile } from 'node:fs/promises'
import { fileURLToPath } from 'node:url'

const SOURCE = fileURLToPath(new URL('../wasm/cholesky.ts', import.meta.url))
export const KERNEL_MODULE: string = fileURLToPath(new URL('../shared/bind/auto/cholesky-module.ts', import.meta.url))

const OPTIONS = { optimizeLevel: 3, runtime: 'stub', enable: ['simd'], importMemory: true, noAssert: true }

/** Names what the module was made from, so that a build can tell whether the slow compiler is needed. */
async function heading(): Promise<string> {
  const compiler = await readFile(new URL('../node_modules/assemblyscript/package.json', import.meta.url), 'utf8')
  const { version } = JSON.parse(compiler) as { version: string }
  const inputs = JSON.stringify([await readFile(SOURCE, 'utf8'), OPTIONS, version])
  const digest = createHash('sha256').update(inputs).digest('hex').slice(0, 16)
  return `// Written by \`npm run build\` from wasm/cholesky.ts (${digest}).`
}

/** The text of a module that holds the compiled kernels. It is committed, so that a fresh clone runs unbuilt. */
export async function compileKernels(): Promise<string> {
  const { compileString } = await import('assemblyscript/asc')
  const { binary, stderr } = await compileString(await readFile(SOURCE, 'utf8'), OPTIONS)
  if (!binary) throw new Error(`${SOURCE} does not compile:\n${(stderr as { toString(): string }).toString()}`)
  return [
    await heading(),
    'export const CHOLESKY_MODULE: string =',
    `  'data:application/wasm;base64,${Buffer.from(binary).toString('base64')}'\n`,
  ].join('\n')
}

export async function writeKernels(): Promise<void> {
  const present = await readFile(KERNEL_MODULE, 'utf8').catch(() => '')
  if (!present.startsWith(await heading())) await writeFile(KERNEL_MODULE, await compileKernels())
}
