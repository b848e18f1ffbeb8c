name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    container: debian:12 # .ci/run installs Debian's packages.
    timeout-minutes: 45
    steps:
      - run: apt-get update -qq && apt-get install -y -qq git ca-certificates
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # The compatibility test compiles the released commit.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 25
      # The real images are not ours to ship. The variable PLATEAU_DATA_URL names a .tar.gz of them;
      # without it, the tests on them are skipped.
      - name: Fetch the real images
        if: vars.PLATEAU_DATA_URL != ''
        env:
          URL: ${{ vars.PLATEAU_DATA_URL }}
        run: |
          apt-get install -y -qq curl
          mkdir /data && curl -fsSL "$URL" | tar -xz -C /data
      - run: JDK25="$JAVA_HOME" PLATEAU_DATA=$(test -d /data && echo /data || echo none) .ci/run
