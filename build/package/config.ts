import { join } from 'node:path'
import type { Configuration } from 'electron-builder'
import { APP_ID } from '../../electron/main/app-id.ts'
import manifest from '../../package.json' with { type: 'json' }
import { PROJECT_EXTENSION } from '../../shared/formats/file-types.ts'
import { NOTICES_NAME, OUT, RELEASE, ROOT } from '../folders.js'

const HOLDER = 'The Sinew contributors'

/** A .deb must name both, and Sinew has neither yet. ".invalid" is reserved, and leads nowhere. */
const HOMEPAGE = 'https://sinew.invalid/'
const MAINTAINER_MAIL = 'nobody@sinew.invalid'

/** Other programs' files. Only macOS lets an app offer to open one without a bid to become its default. */
const OTHERS_EXTENSIONS = ['mqo', 'mqoz', 'glb', 'gltf', 'fbx', 'skel']

/** A new object each time, since electron-builder changes what it is given. */
export function installerConfig(): Configuration {
  return {
    appId: APP_ID,
    copyright: `Copyright © ${HOLDER}`,
    electronVersion: manifest.devDependencies.electron,
    extraMetadata: { homepage: HOMEPAGE, author: { name: HOLDER, email: MAINTAINER_MAIL } },
    directories: { app: OUT, buildResources: import.meta.dirname, output: RELEASE },
    // From a plain pattern electron-builder would drop an example's .obj, taking it for a compiler's.
    files: ['electron', { from: 'editor', to: 'editor' }],
    // Everything is bundled. False tells electron-builder not to install, rebuild or collect any package.
    beforeBuild: () => Promise.resolve(false),
    extraResources: [
      { from: join(ROOT, 'LICENSE'), to: 'LICENSE.txt' },
      { from: join(OUT, NOTICES_NAME), to: NOTICES_NAME },
    ],
    publish: null,
    artifactName: '${productName}-${version}-${os}-${arch}.${ext}',
    electronFuses: {
      runAsNode: false,
      enableNodeOptionsEnvironmentVariable: false,
      enableNodeCliInspectArguments: false,
      grantFileProtocolExtraPrivileges: false,
      onlyLoadAppFromAsar: true,
      enableEmbeddedAsarIntegrityValidation: true,
      // Flipping a fuse breaks the signature, and Apple silicon runs nothing whose signature is broken.
      resetAdHocDarwinSignature: true,
    },
    fileAssociations: [
      {
        ext: PROJECT_EXTENSION,
        // Windows takes it for the type's key in the registry.
        name: 'Sinew.Project',
        description: 'Sinew project',
        mimeType: 'application/x-sinew',
        role: 'Editor',
        rank: 'Owner',
      },
    ],
    linux: {
      target: ['AppImage', 'deb'],
      icon: 'icons',
      category: 'Graphics;2DGraphics;3DGraphics',
      synopsis: 'Rig and weight 2D and 3D characters',
      // "sinew" is the command line's name.
      executableName: 'sinew-editor',
      syncDesktopName: true,
    },
    // The default is --no-sandbox. Without it, the launcher drops the sandbox only on a system that forbids one.
    appImage: { executableArgs: [] },
    win: { target: 'nsis', icon: 'icons/512x512.png' },
    // electron-builder's documentation asks for perMachine wherever there are file associations.
    nsis: { oneClick: false, perMachine: true, allowToChangeInstallationDirectory: true },
    mac: {
      target: { target: 'dmg', arch: ['arm64', 'x64'] },
      icon: 'icon-mac.png',
      category: 'public.app-category.graphics-design',
      // Without a certificate it is signed ad hoc, which the hardened runtime is of no use to.
      ...(process.env.CSC_LINK || process.env.CSC_NAME ? {} : { identity: '-', hardenedRuntime: false }),
      fileAssociations: [{ ext: OTHERS_EXTENSIONS, name: 'Model or skeleton', role: 'Viewer', rank: 'Alternate' }],
    },
  }
}
