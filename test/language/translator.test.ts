import { expect, it } from 'vitest'
import { faultsOf, readAreas } from '../../build/messages/catalogue-files.ts'
import { sourceMessages } from '../../build/messages/source-messages.ts'
import { count, listNames } from '../../shared/base/words.ts'
import { LANGUAGES, loadTranslator, preferredLanguage } from '../../shared/language/languages.ts'
import { markVerbatim } from '../../shared/language/verbatim.ts'

const japanese = await loadTranslator('ja')

it.each(LANGUAGES.filter((code) => code !== 'en'))('has every message in %s, with the same holes', (language) => {
  expect(faultsOf(readAreas(language), sourceMessages())).toEqual({ missing: [], stale: [], unequal: [] })
})

it.each([
  ['a whole message', 'Delete Keys', 'キーを削除'],
  ['a message in a message', 'Undo Delete Keys', '元に戻す：キーを削除'],
  ['a count', `Mirrored ${count(1200, 'bone')}.`, '1,200 本のボーンをミラーしました。'],
  ['a list of names', `Bound to ${listNames(['Head', '腕'])}.`, '「Head」、「腕」にバインドされています。'],
  [
    'two sentences',
    'Select a bone first. Nothing is hidden.',
    '先にボーンを選択してください。隠れているものはありません。',
  ],
  ['a clause that is left out', 'These are the automatic weights already.', 'すでに自動ウェイトと同じです。'],
  [
    'a message of two lines',
    'Walk\nDouble-click to rename, or right-click for more',
    'Walk\nダブルクリックで名前を変更、右クリックでメニューを表示',
  ],
  ['a name that is also a message', `Fold ${markVerbatim('Head')}`, 'Head を折りたたむ'],
  ['a unit', '30 fps', '30 fps'],
  ['unknown text', 'Quite unheard-of words', 'Quite unheard-of words'],
])('translates %s', (_, english, expected) => {
  expect(japanese(english)).toBe(expected)
})

it('takes the first of the preferred languages that it has', () => {
  expect([['fr', 'ja-JP', 'en'], ['en-GB', 'ja'], ['de'], []].map(preferredLanguage)).toEqual(['ja', 'en', 'en', 'en'])
})
