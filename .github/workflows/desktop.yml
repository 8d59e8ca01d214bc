# What .ci/run cannot do: run the Electron binary, make the installers, and install from git.
name: Desktop

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  desktop:
    name: ${{ matrix.system }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        include:
          - system: linux
            runner: ubuntu-24.04
            display: xvfb-run --auto-servernum
            app: /opt/Sinew/sinew-editor
          - system: windows
            runner: windows-2025
            app: release/win-unpacked/Sinew.exe
          - system: macos
            runner: macos-15
            app: release/mac-arm64/Sinew.app/Contents/MacOS/Sinew
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
        with:
          # A shallow clone is no source for the install from git.
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 22
          cache: npm
      - name: Install and build
        run: npm ci
      - name: Fetch Electron
        run: npx install-electron --no
      - name: Let Electron's sandbox start from the checkout
        if: matrix.system == 'linux'
        run: |
          sudo chown root node_modules/electron/dist/chrome-sandbox
          sudo chmod 4755 node_modules/electron/dist/chrome-sandbox
      - name: Test in Electron
        run: ${{ matrix.display }} npx playwright test real-electron
        env:
          SINEW_NEEDS_ELECTRON: 1
      - name: Make the installers
        run: npm run package
      - uses: actions/upload-artifact@v4
        with:
          name: installers-${{ matrix.system }}
          if-no-files-found: error
          path: |
            release/*.AppImage
            release/*.deb
            release/*.exe
            release/*.dmg
      - name: Install the deb
        if: matrix.system == 'linux'
        run: sudo apt-get update && sudo apt-get install --yes ./release/*.deb
      - name: Test the packaged app
        run: ${{ matrix.display }} npx playwright test packaged-app
        env:
          SINEW_PACKAGED_APP: ${{ matrix.app }}
      - name: Test an install from git
        run: npx playwright install --no-shell chromium && npx playwright test installed-package
        env:
          SINEW_INSTALL: git
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: test-results-${{ matrix.system }}
          path: test-results
