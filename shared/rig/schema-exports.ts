import * as v from 'valibot'
import { text } from './schema-values.ts'

export const exportPresetSchema = v.object({ name: text })
