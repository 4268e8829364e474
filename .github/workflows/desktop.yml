# The specs in the Electron that Trellis depends on, and the installers, on each system that it supports.
name: Desktop

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  desktop:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-latest
            display: xvfb-run --auto-servernum --server-args='-screen 0 1920x1200x24'
          - os: windows-latest
          - os: macos-latest
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci

      # Without its binary the specs would fall back to Chromium, and pass without testing Electron.
      - name: Fetch Electron
        run: npx install-electron

      - name: Run the specs
        run: |
          ${{ matrix.display }} npm run test:e2e | tee specs.log
          grep -q '^Running in electron' specs.log

      - name: Build the installers
        run: npm run dist -- --publish never
        env:
          # They are not signed.
          CSC_IDENTITY_AUTO_DISCOVERY: 'false'

      - uses: actions/upload-artifact@v4
        with:
          name: installers-${{ matrix.os }}
          if-no-files-found: error
          path: |
            dist/*.AppImage
            dist/*.deb
            dist/*.exe
            dist/*.dmg

      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: specs-${{ matrix.os }}
          path: test-results
