name: Release

# A tag such as v1.2.0 makes a draft release. A manual run only builds and tests.
on:
  push:
    tags: ["v[0-9]+.[0-9]+.[0-9]+"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: ubuntu-22.04, target: x86_64-unknown-linux-gnu }
          - { runner: macos-latest, target: aarch64-apple-darwin }
          - { runner: windows-latest, target: x86_64-pc-windows-msvc }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 120
    env:
      TARGET: ${{ matrix.target }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      - run: cargo test --workspace --locked

      - name: Build the program's archive
        run: |
          cargo install --locked cargo-dist --version 0.34.0
          dist build --artifacts=local --target "$TARGET"
          mkdir artifacts
          find target/distrib -maxdepth 1 -type f -name "moapack-$TARGET.*" -exec cp {} artifacts \;
      - name: Try the program
        run: |
          "target/distrib/moapack-$TARGET/moapack" pack examples/order.xlsx --container 40hc --count unlimited -o plan.json
          "target/distrib/moapack-$TARGET/moapack" verify plan.json

      - name: Build the wheel
        uses: PyO3/maturin-action@v1
        with:
          args: --release --locked --manifest-path python/Cargo.toml --out artifacts
          target: ${{ matrix.target }}
          manylinux: auto
          rust-toolchain: "1.95"
      - name: Test the wheel
        run: |
          cargo build --workspace --lib --bins --examples
          pip install --requirement python/requirements-dev.txt artifacts/*.whl
          # Without the sources, the tests can only import the wheel.
          rm -r python/moapack
          cd python && pytest --quiet tests

      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: artifacts
          if-no-files-found: error

  publish:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          path: artifacts
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" artifacts/* --draft --verify-tag --notes-file CHANGELOG.md
        env:
          GH_TOKEN: ${{ github.token }}
