import { FileSearch, ImagePlus, RefreshCw } from '@lucide/vue'
import { ART_FILTER } from '../../../shared/formats/file-types.ts'
import { importArt, whyNoArt } from '../files/art.ts'
import { locateSources, reloadAll } from '../files/reload.ts'
import { host } from '../host.ts'
import { useProject } from '../state/project.ts'
import type { Command } from './command.ts'

function whyNoSources(): string | undefined {
  return useProject().rig.images.some(({ source }) => source)
    ? undefined
    : 'No image was imported from an image file or a PSD.'
}

export const IMAGE_COMMANDS: readonly Command[] = [
  {
    id: 'image.import',
    title: 'Import Images…',
    description: 'Add PNG, JPEG or WebP images, or the layers of a PSD, on the selected bone or slot.',
    icon: ImagePlus,
    menu: ['File'],
    contexts: ['bone', 'slot'],
    disabledReason: whyNoArt,
    async run() {
      const files = await host.chooseFiles('Import Images', [ART_FILTER])
      if (files.length > 0) await importArt(files)
    },
  },
  {
    id: 'image.reload',
    title: 'Reload Images',
    description: 'Read the images and PSDs again that have changed. Meshes, weights and keys are kept.',
    icon: RefreshCw,
    menu: ['File'],
    disabledReason: whyNoSources,
    run: reloadAll,
  },
  {
    id: 'image.locate',
    title: 'Locate Source Files…',
    description: 'Show Sinew where an image or a PSD has moved, so that it is reloaded again when it changes.',
    icon: FileSearch,
    menu: ['File'],
    disabledReason: whyNoSources,
    run: locateSources,
  },
]
