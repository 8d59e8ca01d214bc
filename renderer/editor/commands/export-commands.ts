import { Download, Repeat } from '@lucide/vue'
import { baseName } from '../../../shared/base/paths.ts'
import { exportAgain } from '../files/export.ts'
import { useExporting } from '../state/exporting.ts'
import type { Command } from './command.ts'

export const EXPORT_COMMANDS: readonly Command[] = [
  {
    id: 'file.export',
    title: 'Export…',
    description: 'Write Spine data with an atlas, or glTF, and check that it plays the same.',
    icon: Download,
    shortcuts: ['Mod+E'],
    run: () => useExporting().open(),
  },
  {
    id: 'file.exportAgain',
    title: 'Repeat Last Export',
    description: 'Export as last time, with no dialog. At first, run the first preset of the project.',
    icon: Repeat,
    shortcuts: ['Mod+Shift+E'],
    label() {
      const { repeatable } = useExporting()
      return repeatable ? `Export ${baseName(repeatable.output)} Again` : 'Repeat Last Export'
    },
    disabledReason: () => (useExporting().repeatable ? undefined : 'Nothing has been exported yet. Use Export first.'),
    run: exportAgain,
  },
]
