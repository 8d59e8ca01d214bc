export interface ExportPreset {
  readonly name: string
}
