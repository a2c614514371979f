# A tag such as v1.2.0 makes a release. A run by hand does everything except publish it. See docs/installing.md.
name: Release

on:
  push:
    tags: ["v[0-9]*"]
  workflow_dispatch:

permissions:
  contents: read

env:
  # The size of the program and the compiler errors that the tests expect depend on the version of Rust.
  RUSTUP_TOOLCHAIN: 1.95.0
  CARGO_INCREMENTAL: 0
  CARGO_PROFILE_DEV_DEBUG: false

defaults:
  run:
    shell: bash

jobs:
  build:
    name: Build and test on ${{ matrix.system }}
    runs-on: ${{ matrix.system }}
    timeout-minutes: 90
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-24.04, macos-15, windows-2025]
    steps:
      # The licence files of the crates are symbolic links.
      - name: Allow symbolic links in the checkout
        run: git config --global core.symlinks true
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - uses: actions/setup-node@v6
        if: runner.os == 'Linux'
        with:
          node-version: 22
          package-manager-cache: false
      - name: Install Rust and maturin
        run: |
          rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --no-self-update
          python -m pip install --constraint .ci/requirements.txt maturin

      - name: Build the release
        run: |
          options=(--out dist)
          if [ "$GITHUB_REF_TYPE" = tag ]; then options+=(--tag "$GITHUB_REF_NAME"); fi
          # The extension is the same on every system.
          if [ "$RUNNER_OS" != Linux ]; then options+=(--skip extension); fi
          python scripts/release.py "${options[@]}"
      - name: Run every command from the archive and the wheels
        run: python scripts/try_release.py dist
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.system }}
          path: dist
          if-no-files-found: error

      - name: Install the GNU tools that the tests of the commands use
        if: runner.os == 'macOS'
        run: |
          brew install coreutils gnu-sed grep
          for tool in coreutils gnu-sed grep; do echo "$(brew --prefix "$tool")/libexec/gnubin"; done >> "$GITHUB_PATH"
      # The tests that need a Unix shell are not compiled on Windows.
      - name: Run the Rust tests
        run: cargo test --locked --no-fail-fast
      - name: Run the Python tests
        run: |
          python -m pip install --constraint .ci/requirements.txt pytest dist/inicheck-[1-9]*.whl
          python -m pytest crates/inicheck-py/tests

  publish:
    name: Attach the files to the release
    if: github.event_name == 'push'
    needs: build
    runs-on: ubuntu-24.04
    timeout-minutes: 10
    # This job runs no code of the repository or of its dependencies.
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          path: built
      - name: Join and verify the checksums
        run: |
          mkdir dist
          sort --key 2 built/*/SHA256SUMS > dist/SHA256SUMS
          rm built/*/SHA256SUMS
          mv built/*/* dist
          cd dist
          sha256sum --check --strict SHA256SUMS
      - name: Publish
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          if gh release view "$GITHUB_REF_NAME" > /dev/null 2>&1; then
            gh release upload "$GITHUB_REF_NAME" --clobber dist/*
          else
            gh release create "$GITHUB_REF_NAME" --verify-tag --title "inicheck ${GITHUB_REF_NAME#v}" \
              --notes "CHANGELOG.md lists the changes, and docs/installing.md explains which file to download." dist/*
          fi
