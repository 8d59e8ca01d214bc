// How `sinew edit IN` hands its file to the page. The address that it prints ends in `?file=<secret>/<name>`. The
// file's folder is served under `/files/<secret>/`, where a path that ends in a slash gives a listing as JSON.

export const FILE_PARAMETER = 'file'

/** Added to a file's address, it gives text that changes whenever the file does, and is empty while it is missing. */
export const STAMP_QUERY = '?stamp'

export function servedFolderPath(secret: string): string {
  return `/files/${secret}/`
}
