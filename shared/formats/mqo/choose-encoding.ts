import { decoderFor, guessEncoding, isAscii, isValidIn } from '../text.ts'

const CODE_PAGES = new Map([
  ['utf8', 'utf-8'],
  ['65001', 'utf-8'],
  ['932', 'shift_jis'],
  ['936', 'gbk'],
  ['949', 'euc-kr'],
  ['950', 'big5'],
  ['54936', 'gb18030'],
])

export interface EncodingClues {
  /** A byte-order mark outranks the CodePage line, which a text editor leaves as it was. */
  readonly isMarkedUtf8: boolean
  readonly codePage: string | undefined
  /** The user's choice, for a file that states nothing. */
  readonly requested: string | undefined
  /** The lines that hold names. */
  readonly samples: readonly Uint8Array[]
}

export function chooseEncoding(
  fileName: string,
  { isMarkedUtf8, codePage, requested, samples }: EncodingClues,
  warnings: string[],
): { decoder: TextDecoder; guessed: string | undefined } {
  const chosen = requested === undefined ? undefined : decoderFor(fileName, requested)
  if (isMarkedUtf8 || samples.every(isAscii)) return { decoder: new TextDecoder(), guessed: undefined }
  if (codePage !== undefined) {
    const stated = CODE_PAGES.get(codePage.toLowerCase().replace('-', '')) ?? `windows-${codePage}`
    if (isValidIn(stated, samples)) return { decoder: new TextDecoder(stated), guessed: undefined }
  }
  const decoder = chosen ?? new TextDecoder(guessEncoding(samples))
  if (codePage !== undefined) {
    warnings.push(
      `The names cannot be read in the stated code page ${codePage}, so they were read as ${decoder.encoding}.`,
    )
  } else if (!chosen && decoder.encoding === 'windows-1252') {
    // Any bytes pass as windows-1252, so this guess has no evidence behind it.
    warnings.push('The names were read as windows-1252. If they look wrong, choose an encoding such as gbk or euc-kr.')
  }
  return { decoder, guessed: decoder.encoding }
}
