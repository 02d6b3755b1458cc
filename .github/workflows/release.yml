# Attaches a ready-made `cargo-bem` for each system to the GitHub release of a tag.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

env:
  RUSTUP_TOOLCHAIN: "1.95.0"
  RELEASE_TAG: ${{ github.ref_name }}

jobs:
  build:
    strategy:
      matrix:
        include:
          # A Linux binary may need the glibc that it was built with, and Debian 12's is older than the runner's.
          - { os: ubuntu-latest, container: "rust:1.95.0-bookworm" }
          - { os: ubuntu-24.04-arm, container: "rust:1.95.0-bookworm" }
          - { os: macos-latest }
          - { os: macos-15-intel }
          - { os: windows-latest }
    runs-on: ${{ matrix.os }}
    container: ${{ matrix.container }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install 1.95.0 --profile minimal --no-self-update
      - run: .ci/archive
        shell: bash
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          path: target/dist/*.tgz
          if-no-files-found: error

  release:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: gh release create "$RELEASE_TAG" ./*.tgz --repo "$GITHUB_REPOSITORY" --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
