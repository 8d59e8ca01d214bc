import { toBase64 } from '../../base/base64.ts'
import { FileError } from '../../base/errors.ts'
import { stemOf } from '../../base/paths.ts'
import { DATA_ELEMENT, escapeHtml } from './embed.ts'

/** As Base64 this stays within the longest string that browsers hold. */
const MOST_BYTES = 256 * 2 ** 20

/** The browser itself then refuses any request. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:"

/** One page that plays from disk. `runtime` is a .rig with its pages inside, and `script` the built `PAGE_SCRIPT`. */
export function writeHtml(fileName: string, runtime: Uint8Array, script: Uint8Array): Uint8Array {
  if (runtime.length > MOST_BYTES) {
    throw new FileError(
      fileName,
      'The rig and its images are past the limit of 256 MiB for one page. Export a .rig instead.',
    )
  }
  // Either would change where the parser ends the script. They can stand only in strings, patterns and comments.
  const code = new TextDecoder().decode(script).replace(/<(?=\/script|!--)/gi, '\\x3c')
  return new TextEncoder().encode(`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1, viewport-fit=cover">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="generator" content="Sinew">
<meta name="color-scheme" content="dark">
<link rel="icon" href="data:,">
<title>${escapeHtml(stemOf(fileName))}</title>
</head>
<body>
<noscript>This page plays an animation, which needs JavaScript.</noscript>
<script type="application/octet-stream" id="${DATA_ELEMENT}" data-name="${escapeHtml(fileName)}">${toBase64(runtime)}</script>
<script>${code}</script>
</body>
</html>
`)
}
