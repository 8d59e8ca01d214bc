/** What `rig.json` says of itself. A change that older versions of Sinew would misread needs a new version. */
export const PROJECT_FORMAT = 'sinew'
export const PROJECT_VERSION = 1

export const RIG_ENTRY = 'rig.json'
