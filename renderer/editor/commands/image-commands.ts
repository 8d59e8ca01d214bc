import { ImagePlus } from '@lucide/vue'
import { ART_FILTER } from '../../../shared/formats/file-types.ts'
import { importArt, whyNoArt } from '../files/art.ts'
import { host } from '../host.ts'
import type { Command } from './command.ts'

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
]
