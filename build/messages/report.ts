// npm run messages [-- --write]

import { LANGUAGES } from '../../shared/language/languages.ts'
import { faultsOf, readAreas, writeAreas } from './catalogue-files.ts'
import { sourceMessages } from './source-messages.ts'

const source = sourceMessages()

for (const language of LANGUAGES.filter((code) => code !== 'en')) {
  const areas = readAreas(language)
  const { missing, stale, unequal } = faultsOf(areas, source)
  for (const { text, holes, area, file } of missing) {
    console.log(`Missing from ${language}/${area}.json: ${JSON.stringify(text)}\n    in ${file}`)
    for (const [index, code] of holes.entries()) console.log(`    {${index}} is ${code.replace(/\s+/g, ' ')}`)
  }
  for (const text of stale) console.log(`Stale in ${language}: ${JSON.stringify(text)}`)
  for (const text of unequal) console.log(`Holes differ in ${language}: ${JSON.stringify(text)}`)
  console.log(`${language}: ${source.size} messages, ${missing.length} missing, ${stale.length} stale.`)
  if (process.argv.includes('--write')) writeAreas(language, areas, source)
  else if (missing.length + stale.length + unequal.length > 0) process.exitCode = 1
}
