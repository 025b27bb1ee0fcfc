# Stock servers update their PDS every night, so we must hear of a break before their operators do.
name: Newest PDS

on:
  schedule:
    - cron: 17 21 * * *
  workflow_dispatch:

permissions:
  contents: read

jobs:
  front-door:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    container:
      image: rust:1.95-bookworm
      options: --init
    steps:
      - uses: actions/checkout@v4
      - uses: ./.github/actions/tools
      - run: |
          source .ci/setup
          scripts/interop-pds latest
        shell: bash
