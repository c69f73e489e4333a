# On each push: the checks of .ci/run, and a short run of every property.
name: push

on: [push, pull_request]

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        stage: [tests, lint, sanitizers]
    steps:
      - name: Install git, which the checkout and the tests use
        run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$PWD"
      - run: .ci/run ${{ matrix.stage }}

  properties:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - run: scripts/run tables --out reports-out/tables
      - if: ${{ !cancelled() }}
        run: scripts/run check --out reports-out/check
      - if: ${{ !cancelled() }}
        run: cat reports-out/*/summary.md >> "$GITHUB_STEP_SUMMARY"
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with:
          name: reports
          path: reports-out
