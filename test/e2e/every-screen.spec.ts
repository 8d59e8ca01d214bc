import axe from 'axe-core'
import { LANGUAGES, loadTranslator } from '../../shared/language/languages.ts'
import { expect, test } from './support/browser.ts'
import { tour } from './support/tour.ts'

/** Run in the page: the rules of WCAG 2.1 AA that it breaks, which cover names, roles and contrast. */
async function inaccessible() {
  const { violations } = await window.axe.run({
    runOnly: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'],
    // A row is named without the count or the duration beside it.
    rules: { 'label-content-name-mismatch': { enabled: false } },
  })
  return violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html, any }) => `${id}: ${html.slice(0, 140)} ${any[0]?.message ?? ''}`),
  )
}

/** Run in the page: the controls whose text is cut off with no ellipsis, or that lie outside the window. */
function clipped() {
  const scrolls = (element) =>
    element && (/auto|scroll/.test(getComputedStyle(element).overflowY) || scrolls(element.parentElement))
  return [...document.querySelectorAll('button, label, [role=tab], [role=menuitem], h2, h3')]
    .filter((control) => {
      const { width, right, bottom } = control.getBoundingClientRect()
      const isCut =
        getComputedStyle(control).textOverflow !== 'ellipsis' &&
        (control.scrollWidth > control.clientWidth + 2 || control.scrollHeight > control.clientHeight + 4)
      return (
        width > 1 &&
        ((control.clientWidth > 0 && isCut) ||
          right > innerWidth + 1 ||
          (bottom > innerHeight + 1 && !scrolls(control)))
      )
    })
    .map((control) => `clipped: ${control.outerHTML.replace(/<svg.*?<\/svg>/g, '').slice(0, 200)}`)
}

/** Run in the page: the controls that look the same with the keyboard's focus as without. */
function hidingFocus() {
  const before = document.activeElement
  const lookOf = (control) =>
    [control, control.parentElement, control.closest('.field, .popup') ?? control]
      .map((element) => {
        const { outline, borderColor, boxShadow, backgroundColor } = getComputedStyle(element)
        return [outline, borderColor, boxShadow, backgroundColor].join()
      })
      .join()
  const scope = document.querySelector('[role=dialog], [role=menu]') ?? document
  const faults = [...scope.querySelectorAll('button, input, select, [tabindex="0"]')].filter((control) => {
    if (control === document.activeElement || control.tabIndex < 0) return false
    const plain = lookOf(control)
    control.focus({ focusVisible: true, preventScroll: true })
    const isHidden = document.activeElement === control && lookOf(control) === plain
    control.blur()
    return isHidden
  })
  before.focus({ preventScroll: true })
  return faults.map((control) => `no visible focus: ${control.outerHTML.slice(0, 140)}`)
}

/** Run in the page: all that is shown or read aloud. */
function texts() {
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT)
  const found = []
  while (walker.nextNode()) found.push(walker.currentNode.textContent)
  for (const name of ['title', 'aria-label', 'placeholder'])
    for (const element of document.querySelectorAll(`[${name}]`)) found.push(element.getAttribute(name))
  return found
}

/** The examples' own names have none, but for the animation "run on the spot". */
const ENGLISH_WORD = /\b(the|to|of|and|is|in|for|with)\b/i

for (const language of LANGUAGES) {
  test.describe(language, () => {
    test.use({ locale: language, viewport: { width: 1280, height: 720 } })

    test('every screen fits a small window, is accessible and is in the system’s language', async ({
      page,
      served,
    }) => {
      await page.addInitScript(axe.source)
      await served.open()
      const faults = new Map<string, string>()
      await tour(page, await loadTranslator(language), async (stop) => {
        const found = await page.evaluate(clipped)
        if (language === 'en') found.push(...(await page.evaluate(inaccessible)), ...(await page.evaluate(hidingFocus)))
        else
          found.push(
            ...(await page.evaluate(texts)).filter((text) => ENGLISH_WORD.test(text.replace(/run on| the spot/g, ''))),
          )
        for (const fault of found) if (!faults.has(fault)) faults.set(fault, stop)
      })
      expect([...faults]).toEqual([])
    })
  })
}
