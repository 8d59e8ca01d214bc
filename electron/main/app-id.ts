/** Ties the window to its launcher, in the installers and at run time. ".invalid" is reserved, and is no one's domain. */
export const APP_ID: string = 'invalid.sinew.Sinew'
