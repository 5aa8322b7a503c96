name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.9.6
      - run: deno task test
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: pictures-${{ matrix.os }}
          path: |
            testdata/golden/**/*.actual.png
            testdata/golden/**/*.diff.png

  peers:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    # The image has Node 24 and runs as root, so .ci/run can install all else that it needs.
    container:
      image: node:24-bookworm
      # Browsers need more shared memory than Docker's 64 MB.
      options: --shm-size=1g
    steps:
      - uses: actions/checkout@v4
      - run: HOME=/root bash .ci/run --all # Firefox refuses to run as root in a home that another user owns.
