import * as v from 'valibot'
import { atlasSettingsSchema } from './schema-atlas.ts'
import { flag, ids, positive, size, text } from './schema-values.ts'

export const exportPresetSchema = v.object({
  name: text,
  output: text,
  skins: v.optional(ids),
  eachSkin: v.optional(flag),
  scale: v.optional(positive),
  spine: v.optional(text),
  bakeDifferences: v.optional(flag),
  atlas: v.optional(atlasSettingsSchema),
  skipAtlas: v.optional(flag),
  look: v.optional(text),
  skeletons: v.optional(v.array(v.object({ key: text, file: text }))),
  key: v.optional(text),
  maxInfluences: v.optional(v.picklist([4, 8])),
  bakeTolerance: v.optional(size),
  withPlayer: v.optional(flag),
  tolerance: v.optional(size),
})
