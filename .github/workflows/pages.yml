name: Test and publish

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

# Rust, Node and the runner are pinned, and the tools and libraries locked, so that a fork builds the same years from now.
env:
  RUSTUP_TOOLCHAIN: 1.95.0

jobs:
  test:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 20.20.2
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile default --target wasm32-unknown-unknown --no-self-update
      - uses: actions/cache@v5
        with:
          path: |
            ~/.cache/limiar/bin
            ~/.cache/limiar/.crates*
            ~/.cargo/registry
            target
          key: ubuntu-24.04-${{ env.RUSTUP_TOOLCHAIN }}-${{ hashFiles('Cargo.lock', 'scripts/setup/tools.sh') }}
          restore-keys: ubuntu-24.04-${{ env.RUSTUP_TOOLCHAIN }}-
      - run: scripts/build
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist
      # The runner's browsers cannot be pinned. If a later one breaks a test, a fork is told, and is published all the same.
      - run: .ci/run
        continue-on-error: ${{ github.event.repository.fork }}

  publish:
    if: github.ref == 'refs/heads/main' && github.event_name != 'pull_request'
    needs: test
    runs-on: ubuntu-24.04
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
