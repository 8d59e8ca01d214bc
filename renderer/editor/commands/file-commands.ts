import { Box, FileText, FolderOpen, FolderSearch, History, Image, Import, Save } from '@lucide/vue'
import { MOTION_FILTER, OPEN_FILTERS } from '../../../shared/formats/file-types.ts'
import { addMotions, importInto, locateMissingTextures, missingTextures } from '../files/additions.ts'
import { importArt } from '../files/art.ts'
import { showLostWork, showVersions } from '../files/copies.ts'
import { EXAMPLES, openExample } from '../files/examples.ts'
import {
  artAmong,
  chooseAndOpen,
  chooseFolderAndOpen,
  closeProject,
  openFiles,
  originOf,
  pickModel,
  startNewRig,
} from '../files/open.ts'
import { reloadProject } from '../files/outside-changes.ts'
import { save, saveAs, saveAsFolder } from '../files/save.ts'
import { host } from '../host.ts'
import { verbatim } from '../i18n/language.ts'
import { useProject } from '../state/project.ts'
import { useSource } from '../state/source.ts'
import type { Command } from './command.ts'

const needsFile = (): string | undefined => (useProject().file ? undefined : 'Save the project first.')

export const FILE_COMMANDS: readonly Command[] = [
  {
    id: 'file.new2d',
    title: 'New 2D Rig',
    description: 'Start a flat rig, to drop images into.',
    icon: Image,
    always: true,
    run: () => startNewRig('2d'),
  },
  {
    id: 'file.new3d',
    title: 'New 3D Rig',
    description: 'Start a solid rig, to import meshes into.',
    icon: Box,
    always: true,
    run: () => startNewRig('3d'),
  },
  {
    id: 'file.open',
    title: 'Open…',
    description: 'Open a project, a model, images or a PSD.',
    icon: FolderOpen,
    shortcuts: ['Mod+O'],
    always: true,
    run: chooseAndOpen,
  },
  {
    id: 'file.openFolder',
    title: 'Open Folder…',
    description: 'Open a project that was saved as a folder, or the model in a folder.',
    always: true,
    run: chooseFolderAndOpen,
  },
  {
    id: 'file.import',
    title: 'Import into Project…',
    description: 'Add the meshes and animations of another file. Bones of the same name are shared.',
    icon: Import,
    shortcuts: ['Mod+I'],
    async run() {
      const files = await host.chooseFiles('Import into Project', OPEN_FILTERS)
      if (artAmong(files).length > 0) return importArt(artAmong(files))
      const model = await pickModel(files)
      if (model) await importInto(originOf(model))
    },
  },
  {
    id: 'file.importMotion',
    title: 'Import Motion…',
    description: 'Add the animations of a Mikoto .mkm file.',
    icon: Import,
    disabledReason: () => (useProject().rig.bones.length === 0 ? 'The rig has no bones to move.' : undefined),
    async run() {
      const files = await host.chooseFiles('Import Motion', [MOTION_FILTER])
      for (const file of files) await addMotions(originOf(file))
    },
  },
  {
    id: 'file.locate',
    title: 'Locate Images…',
    description: 'Choose the folder that holds the missing textures, art or atlas.',
    icon: FolderSearch,
    disabledReason: () => (missingTextures(useProject().rig).length === 0 ? 'No image is missing.' : undefined),
    run: locateMissingTextures,
  },
  {
    id: 'file.report',
    title: 'Import Report',
    description: 'Show how each mesh was bound, and the warnings of the import.',
    icon: FileText,
    disabledReason: () => (useSource().report ? undefined : 'A project opens as it was saved, so it has no report.'),
    run: () => (useSource().isReportOpen = true),
  },
  { id: 'file.save', title: 'Save', description: 'Save the project.', icon: Save, shortcuts: ['Mod+S'], run: save },
  {
    id: 'file.saveAs',
    title: 'Save As…',
    description: 'Save the project under another name.',
    shortcuts: ['Mod+Shift+S'],
    run: saveAs,
  },
  {
    id: 'file.saveAsFolder',
    title: 'Save as Folder…',
    description: 'Save the project as a folder of plain files, for version control.',
    run: saveAsFolder,
  },
  {
    id: 'file.revert',
    title: 'Reload Project',
    description: 'Show the project as its file holds it now. This can be undone.',
    disabledReason: needsFile,
    run: reloadProject,
  },
  {
    id: 'file.versions',
    title: 'Earlier Versions…',
    description: 'Open a version of this project that a save has replaced.',
    icon: History,
    disabledReason: needsFile,
    run: showVersions,
  },
  {
    id: 'file.recover',
    title: 'Recover Unsaved Work…',
    description: 'Get back the autosaved work that a crash left behind.',
    always: true,
    run: showLostWork,
  },
  { id: 'file.close', title: 'Close Project', description: 'Go back to the start screen.', run: closeProject },
]

export const EXAMPLE_COMMANDS: readonly Command[] = EXAMPLES.map((example) => ({
  id: `example.${example.model}`,
  title: `Open Example: ${example.title}`,
  description: `${example.description}.`,
  always: true,
  run: () => openExample(example),
}))

export function recentCommands(): Command[] {
  return useSource().recent.map((file, index) => ({
    id: `recent.${index}`,
    title: verbatim(file.name),
    description: `Open this recent file. ${file.location}`,
    always: true,
    run: () => openFiles([file]),
  }))
}
