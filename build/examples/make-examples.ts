// Regenerates examples/. Run with: npm run examples [-- FOLDER]
import { mkdirSync, writeFileSync } from 'node:fs'
import { exampleFiles } from './example-files.ts'

for (const [path, make] of exampleFiles()) {
  if (!path.startsWith(process.argv[2] ?? '')) continue
  const bytes = await make()
  const file = new URL(`../../examples/${path}`, import.meta.url)
  mkdirSync(new URL('.', file), { recursive: true })
  writeFileSync(file, bytes)
  console.log(`examples/${path}: ${bytes.length} bytes`)
}
