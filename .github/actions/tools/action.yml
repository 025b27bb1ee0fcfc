name: Tools
description: What .ci/setup expects, in a container of Debian with Rust
runs:
  using: composite
  steps:
    - run: |
        git config --global --add safe.directory "$GITHUB_WORKSPACE"
        apt-get update -qq
        apt-get install -y -qq python3-venv
        rustup component add clippy rustfmt
      shell: bash
    - uses: actions/setup-node@v4
      with:
        node-version: 22
    - uses: mamba-org/setup-micromamba@v2
      with:
        micromamba-binary-path: /usr/local/bin/micromamba
        init-shell: none
