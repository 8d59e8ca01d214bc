import * as v from 'valibot'
import { ATLAS_FILTERS, ATLAS_RANGES, PAGE_FORMATS, type AtlasSettings } from './atlas-settings.ts'
import { flag, number, positive, whole } from './schema-values.ts'

function within(schema: v.GenericSchema<number>, [least, most]: readonly [number, number]): v.GenericSchema<number> {
  const message = `should be from ${least} to ${most}`
  return v.pipe(schema, v.minValue(least, message), v.maxValue(most, message))
}

export const atlasSettingsSchema: v.GenericSchema<AtlasSettings> = v.object({
  maxWidth: within(whole, ATLAS_RANGES.pageSide),
  maxHeight: within(whole, ATLAS_RANGES.pageSide),
  powerOfTwo: flag,
  padding: within(whole, ATLAS_RANGES.padding),
  rotate: flag,
  stripWhitespace: flag,
  nestMeshes: flag,
  bleed: flag,
  shareDuplicates: flag,
  scale: within(positive, ATLAS_RANGES.scale),
  filter: v.picklist(ATLAS_FILTERS),
  premultiply: flag,
  format: v.picklist(PAGE_FORMATS),
  quality: within(number, ATLAS_RANGES.quality),
  pagesBySkin: flag,
  pixiSheet: flag,
})
