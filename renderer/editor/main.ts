import '@fontsource-variable/inter/wght.css'
import './styles/tokens.css'
import './styles/base.css'
import './styles/popups.css'
import { createPinia } from 'pinia'
import { createApp, type Component } from 'vue'
import EditorWindow from './EditorWindow.vue'
import { restoreLanguage } from './i18n/language.ts'
import { hideComposingKeys } from './i18n/typing.ts'
import { linkHost } from './link-host.ts'
import { useNotices } from './state/notices.ts'
import { rememberPreferences } from './state/preferences.ts'

const app = createApp(EditorWindow as Component).use(createPinia())
// Whatever a click or a key throws ends here, so that a refused edit needs no handling of its own.
app.config.errorHandler = (error) => useNotices().fail(error)
rememberPreferences()
hideComposingKeys()
// Before the first paint, so that no English flashes by.
await restoreLanguage().catch((error: unknown) => useNotices().fail(error))
app.mount('#app')
linkHost()
