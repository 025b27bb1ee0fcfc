# A tag such as v0.3.0 publishes the packages and the image, under this repository's own name.
name: Release

on:
  push:
    tags: [v*]

permissions:
  contents: read

jobs:
  test:
    uses: ./.github/workflows/test.yml

  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - name: The tag is the version
        run: test "$GITHUB_REF_NAME" = "v$(cargo pkgid --package pds-auth | sed 's/.*[#@]//')"
      - run: scripts/dist
      - uses: actions/upload-artifact@v4
        with:
          name: dist
          path: dist

  start:
    needs: build
    strategy:
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm]
        system: ["debian:11", "ubuntu:20.04"]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: dist
      - name: The package installs and serves
        env:
          SYSTEM: ${{ matrix.system }}
        run: |
          docker run --rm -i -v "$PWD:/dist" "$SYSTEM" sh -e <<'END'
          dpkg --force-depends --install /dist/*_"$(dpkg --print-architecture)".deb
          pds-auth serve &
          sleep 5
          pds-auth health
          END

  publish:
    needs: [test, start]
    runs-on: ubuntu-latest
    permissions:
      contents: write
      packages: write
    env:
      GH_TOKEN: ${{ github.token }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          name: dist
          path: dist
      - uses: docker/setup-qemu-action@v3
      - uses: docker/setup-buildx-action@v3
      - name: Push the image
        run: |
          # An artifact keeps no modes.
          chmod +x dist/*/pds-auth
          image=ghcr.io/${GITHUB_REPOSITORY,,}
          docker login ghcr.io --username "$GITHUB_ACTOR" --password-stdin <<<"$GH_TOKEN"
          docker buildx build --push --platform linux/amd64,linux/arm64 --tag "$image:${GITHUB_REF_NAME#v}" --tag "$image:latest" .
      - name: Make the release
        run: gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes dist/*.tar.gz dist/*.deb dist/SHA256SUMS
