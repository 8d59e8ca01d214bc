import { build } from 'vite'
import { editorConfig } from './editor-config.ts'

await build({ ...editorConfig, configFile: false, logLevel: 'warn' })
