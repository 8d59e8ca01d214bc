// Regenerates examples/. Run with: npx tsx build/examples/make-examples.ts
import { mkdirSync, writeFileSync } from 'node:fs'
import { makeExamples } from './example-files.ts'

for (const [path, bytes] of makeExamples()) {
  const file = new URL(`../../examples/${path}`, import.meta.url)
  mkdirSync(new URL('.', file), { recursive: true })
  writeFileSync(file, bytes)
  console.log(`examples/${path}: ${bytes.length} bytes`)
}
