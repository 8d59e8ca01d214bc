import { dirname, isAbsolute, join, resolve } from 'node:path'
import { PROJECT_FILTER } from '../../shared/formats/file-types.ts'
import { readFileOrProject, writeProjectSafely } from '../files/project-files.ts'
import { writeFilesSafely } from '../files/safe-save.ts'
import type { CopyHandlers } from './copy-requests.ts'
import type { ElectronApi, Window } from './electron-api.ts'
import { FileDialogs } from './file-dialogs.ts'
import type { Grants } from './grants.ts'
import { RecentFiles } from './recent-files.ts'
import type { Handlers } from './requests.ts'

type FileHandlers = Omit<Handlers, keyof CopyHandlers | 'listen' | 'showDocument' | 'setMenus' | 'finishClosing'>

export function fileHandlers({ app, dialog }: ElectronApi, window: Window, grants: Grants): FileHandlers {
  const recent = new RecentFiles(join(app.getPath('userData'), 'recent-files.json'))
  const dialogs = new FileDialogs(dialog, window, async () => {
    const latest = (await recent.list()).at(0)
    return latest === undefined ? app.getPath('home') : dirname(latest)
  })

  return {
    chooseFiles: async (title, filters) =>
      (await dialogs.chooseFiles(title, filters)).map((path) => grants.grantFile(path)),
    acceptDrop: async (paths) => (await Promise.all(paths.map((path) => grants.grantDropped(path)))).flat(),
    async chooseFolderToOpen(title) {
      const path = await dialogs.chooseFolder(title)
      return path === undefined ? [] : grants.grantDropped(path)
    },
    read: (token) => readFileOrProject(grants.pathOf(token)),
    async chooseFolder(title) {
      const path = await dialogs.chooseFolder(title)
      return path === undefined ? undefined : { token: grants.grantFolder(path), location: path }
    },
    listNeighbours: (token, folder) => grants.folderOf(token).list(folder),
    readNeighbour: (token, path) => grants.folderOf(token).read(path),
    stampNeighbour: (token, path) => grants.stampWithin(token, path),
    async chooseSaveTarget(title, suggestedName, filter) {
      const path = await dialogs.chooseSaveTarget(title, suggestedName, filter)
      return path === undefined ? undefined : grants.grantFile(path)
    },
    async chooseProjectFolder(title, suggestedName) {
      const path = await dialogs.chooseSaveTarget(title, suggestedName, PROJECT_FILTER)
      return path === undefined ? undefined : grants.grantProjectFolder(path)
    },
    write: (token, bytes) => writeProjectSafely(grants.pathOf(token), bytes, grants.isProjectFolder(token)),
    async chooseOutputFolder(title) {
      const path = await dialogs.chooseOutputFolder(title)
      return path === undefined ? undefined : grants.grantOutputFolder(path)
    },
    async findOutputFolder(title, path, beside) {
      let folder: string | undefined
      if (beside === null && !isAbsolute(path)) folder = await dialogs.chooseOutputFolder(title)
      else {
        const named = beside === null ? resolve(path) : resolve(dirname(grants.pathOf(beside)), path)
        folder = grants.isOutputFolder(named) ? named : await dialogs.confirmOutputFolder(title, named)
      }
      return folder === undefined ? undefined : grants.grantOutputFolder(folder)
    },
    writeFiles: (token, files) => writeFilesSafely(grants.outputFolderOf(token), files, { confined: true }),
    recentFiles: async () => (await recent.list()).map((path) => grants.grantFile(path)),
    async noteRecent(token) {
      const path = grants.pathOf(token)
      dialogs.startBeside(path)
      app.addRecentDocument(path)
      await recent.note(path)
    },
  }
}
