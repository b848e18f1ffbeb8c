name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  stage:
    strategy:
      fail-fast: false
      matrix:
        stage: [checks, tests, spark, newer-fiji]
    runs-on: ubuntu-latest
    container: debian:12 # .ci/run installs Debian's packages.
    timeout-minutes: 25
    steps:
      - run: apt-get update -qq && apt-get install -y -qq git ca-certificates bzip2
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # The compatibility test compiles the released commits.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: |
            8
            25
      - name: Install micromamba, with which .ci/run fetches Bio-Formats
        if: matrix.stage == 'tests' || matrix.stage == 'newer-fiji'
        uses: mamba-org/setup-micromamba@v2
        with:
          micromamba-binary-path: /usr/local/bin/micromamba
          init-shell: none
      # The real images are not ours to ship. The variable PLATEAU_DATA_URL names a .tar.gz of them;
      # without it, the tests on them are skipped.
      - name: Fetch the real images
        if: vars.PLATEAU_DATA_URL != '' && (matrix.stage == 'tests' || matrix.stage == 'newer-fiji')
        env:
          URL: ${{ vars.PLATEAU_DATA_URL }}
        run: |
          apt-get install -y -qq curl
          mkdir /data && curl -fsSL "$URL" | tar -xz -C /data
      - name: Run the stage
        run: |
          PLATEAU_DATA=$(test -d /data && echo /data || echo none) \
            JAVA8="$JAVA_HOME_8_X64" JDK25="$JAVA_HOME_25_X64" .ci/run ${{ matrix.stage }}

  release:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: stage
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
      - run: mvn -B -ntp -Dmaven.test.skip=true package
      - name: The build calls itself what the tag says
        run: test "$(java -jar target/plateau-cli.jar --version)" = "Plateau ${GITHUB_REF_NAME#v}"
      - env:
          GH_TOKEN: ${{ github.token }}
        run: |
          name="Plateau-${GITHUB_REF_NAME#v}"
          (cd target && zip -qr "$name-update-site.zip" update-site)
          gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes \
            "target/$name-fiji.zip" "target/$name-imagej.zip" "target/$name-update-site.zip" \
            target/plateau-cli.jar target/history.txt
