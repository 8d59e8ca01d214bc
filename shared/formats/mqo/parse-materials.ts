import type { MqoMaterial, MqoShader } from './document.ts'
import { REPAIR, type Line, type Scanner } from './scanner.ts'

/** The items that the reader uses, which must therefore hold numbers. */
const NUMERIC_ITEMS = new Set(['shader', 'col', 'dif', 'emi', 'emi_col', 'spc', 'power', 'vcol', 'dbls', 'proj_type'])

/** `text` is the decoded `line`. */
export function parseMaterial(scanner: Scanner, line: Line, text: string, shader: MqoShader | undefined): MqoMaterial {
  // A name may hold parentheses, and even quotes: it ends at the quote that an item or the line's end follows.
  const [head, quoted, bare] = /^"(.*?)"(?=\s*(?:\w+\s*\(|$))|^([^\s(]*)(?!\S)/.exec(text) ?? ['']
  const numbers = new Map<string, number[]>()
  const paths = new Map<string, string>()
  for (const match of text.slice(head.length).matchAll(/\b(\w+)\s*\(\s*(?:"([^"]*)"\s*|([^()"\s][^()"]*))?\)/g)) {
    const [key, path, list] = [match[1].toLowerCase(), match.at(2), match.at(3)?.trim()]
    if (path !== undefined && path.trim() !== '') paths.set(key, path.trim())
    if (list === undefined || !NUMERIC_ITEMS.has(key)) continue
    const values = list.split(/\s+/).map(Number)
    if (!values.every(Number.isFinite)) {
      throw scanner.error(`${key}(${list.slice(0, 60)}) holds something that is not a number. ${REPAIR}`, line.at)
    }
    numbers.set(key, values)
  }
  return { name: quoted || bare || '', numbers, paths, shader }
}

/** Reads a MaterialEx2 block into `shaders`, by material number. */
export function parseShaders(scanner: Scanner, block: Line, shaders: Map<number, MqoShader>): void {
  while (scanner.findLineIn(block)) {
    const line = scanner.readLine()
    if (!line.opensBlock) continue
    if (line.key === 'material') shaders.set(Number(line.values[0]), parseShader(scanner, line))
    else scanner.skipBlock(line, 2)
  }
}

function parseShader(scanner: Scanner, block: Line): MqoShader {
  const parameters = new Map<string, number>()
  let name = ''
  let hasMaps = false
  while (scanner.findLineIn(block)) {
    const line = scanner.readLine()
    if (line.key === 'shadername') name = line.values.join('').replaceAll('"', '').toLowerCase()
    if (line.key === 'shadermapping' && Number(line.values[0]) > 0) hasMaps = true
    if (!line.opensBlock) continue
    if (line.key !== 'shaderparam') scanner.skipBlock(line, 3)
    else {
      while (scanner.findLineIn(line)) {
        const parameter = scanner.readLine()
        const value = Number(parameter.values[1])
        if (parameter.opensBlock) scanner.skipBlock(parameter, 4)
        else if (Number.isFinite(value)) parameters.set(parameter.key, value)
      }
    }
  }
  return { name, parameters, hasMaps }
}
