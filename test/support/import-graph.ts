import { readdirSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import ts from 'typescript'
import { ROOT } from '../../build/folders.js'

/** Each source file under these folders, with those that it imports. Imports of types, and lazy ones, count too. */
export function importGraph(folders: string[]): Map<string, string[]> {
  const paths = folders
    .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((path) => `${folder}/${path}`))
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => /\.(ts|js|vue)$/.test(path))
  return new Map(paths.map((path) => [path, importsOf(path)]))
}

function importsOf(path: string): string[] {
  const text = readFileSync(join(ROOT, path), 'utf8')
  const script = path.endsWith('.vue')
    ? text
        .split('</script>')
        .slice(0, -1)
        .join('')
        .replace(/<script.*>/g, '')
    : text
  return ts
    .preProcessFile(script)
    .importedFiles.map(({ fileName }) => fileName.split('?')[0])
    .filter((name) => name.startsWith('.'))
    .map((name) => posix.join(posix.dirname(path), name))
}

/** One for each import that closes a circle. */
export function cyclesOf(graph: Map<string, string[]>): string[][] {
  const cycles: string[][] = []
  const done = new Set<string>()
  function visit(path: string, trail: string[]) {
    if (trail.includes(path)) return void cycles.push([...trail.slice(trail.indexOf(path)), path])
    if (done.has(path)) return
    for (const next of graph.get(path) ?? []) visit(next, [...trail, path])
    done.add(path)
  }
  for (const path of graph.keys()) visit(path, [])
  return cycles
}
