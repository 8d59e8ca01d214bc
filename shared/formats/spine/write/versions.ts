/** The versions that can be written, the default first. */
export const SPINE_VERSIONS = ['4.3', '4.2', '4.1', '4.0', '3.8'] as const
export type SpineVersion = (typeof SPINE_VERSIONS)[number]

export const SPINE_BINARY_VERSIONS: readonly SpineVersion[] = ['4.3', '4.2']
