import { computed, watch, watchEffect } from 'vue'
import { buildMenus } from './commands/menus.ts'
import { runCommand } from './commands/registry.ts'
import { startAutosave } from './files/autosave.ts'
import { refreshLostWork } from './files/copies.ts'
import { warmWorker } from './files/in-worker.ts'
import { openFiles } from './files/open.ts'
import { watchProjectFile } from './files/outside-changes.ts'
import { refreshRecent } from './files/recent.ts'
import { watchSources } from './files/reload.ts'
import { save } from './files/save.ts'
import { host } from './host.ts'
import { useNotices } from './state/notices.ts'
import { useProject } from './state/project.ts'

/** Keeps the window's title and native menus up to date, and takes the host's requests. */
export function linkHost(): void {
  const project = useProject()
  const notices = useNotices()
  watchEffect(() => host.showDocument(project.isOpen ? project.title : null, project.hasUnsavedWork))
  if (host.hasNativeMenus) {
    // As text, so that the menus are rebuilt only when they differ.
    const menus = computed(() => JSON.stringify(buildMenus()))
    watch(menus, () => host.setMenus(buildMenus()), { immediate: true })
  }
  host.listen({
    runCommand,
    openFile: (file) => notices.attempt(() => openFiles([file])),
    saveBeforeClosing: () =>
      save().catch((error: unknown) => {
        notices.fail(error)
        return false
      }),
  })
  watchSources()
  watchProjectFile()
  startAutosave()
  warmWorker()
  notices.attempt(refreshLostWork)
  // Another tab may have crashed meanwhile.
  window.addEventListener('focus', () => notices.attempt(refreshLostWork))
  notices.attempt(refreshRecent)
}
