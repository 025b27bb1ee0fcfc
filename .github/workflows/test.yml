name: Test

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    container:
      image: rust:1.95-bookworm
      # Some tests make a network namespace, or a disk to fill.
      options: --init --privileged
    steps:
      - uses: actions/checkout@v4
        with:
          # One test builds the last release.
          fetch-depth: 0
      - uses: ./.github/actions/tools
      - run: git config --global safe.directory "$PWD" && .ci/run

  oldest-rust:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: |
          oldest=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
          rustup toolchain install --profile minimal "$oldest"
          cargo "+$oldest" build --locked
