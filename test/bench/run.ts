import { cpus } from 'node:os'

const NAMES = [
  'read-mqo',
  'rebind',
  'pose-2d',
  'animate',
  'bones',
  'parts',
  'trace',
  'images',
  'fit-capsules',
  'paint',
  'select-vertices',
  'weight-operations',
  'auto-weights',
  'pose-3d',
  'atlas',
  'export',
  'editor-start',
  'rig-size',
  'player',
]

const wanted = process.argv.slice(2)
const unknown = wanted.filter((name) => !NAMES.includes(name))
if (unknown.length > 0) {
  console.error(`There is no benchmark named ${unknown.join(', ')}. Choose from ${NAMES.join(', ')}.`)
  process.exit(2)
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`)
for (const name of wanted.length > 0 ? wanted : NAMES) {
  console.log(`\n${name}`)
  await (await import(`./${name}.ts`)).run()
}
