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
        java: [17, 25]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
        if: runner.os == 'Linux' && matrix.java == 17
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: ${{ matrix.java }}
          cache: maven

      # The tests with real agents need a network namespace, which Ubuntu allows only to root.
      - name: Allow user namespaces on this runner
        if: runner.os == 'Linux' && matrix.java == 17
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0

      - name: Install every tool, then run all tests and static checks
        if: runner.os == 'Linux' && matrix.java == 17
        run: .ci/run

      # Without CI set, a test whose tool is missing is skipped.
      - name: Run the tests
        if: runner.os != 'Windows' && (runner.os != 'Linux' || matrix.java != 17)
        run: env -u CI mvn -B verify

      # The tests of sync and of the commands rely on a POSIX shell, links and file modes.
      - name: Run the tests of merging, secrets and search
        if: runner.os == 'Windows'
        run: >-
          env -u CI mvn -B package -Dsurefire.failIfNoSpecifiedTests=false
          -Dtest='**/merge/*Test,**/secrets/*Test,QueryTest,SnippetTest,MeaningTest,ArchitectureTest'

      - name: Carry a memory between two stores with the package
        env:
          SATCHEL_HOME: ${{ runner.temp }}/state
          SATCHEL_NO_BACKGROUND: 1
          PROGRAM: ${{ runner.os == 'Windows' && 'satchel.cmd' || 'satchel' }}
        run: |
          unzip -q shell/target/satchel-*.zip -d "$RUNNER_TEMP/an app"
          cd "$RUNNER_TEMP"
          git init -q --bare remote.git
          "./an app"/satchel-*/bin/"$PROGRAM" <<'END' | tee output
          init one --remote remote.git
          add deploy --text 'Releases go out on Mondays.'
          sync
          init two --remote remote.git
          search --store two mondays
          END
          grep -q 'Releases go out on Mondays' output

      - uses: actions/upload-artifact@v4
        if: runner.os == 'Linux' && matrix.java == 17
        with:
          name: package
          path: |
            shell/target/satchel-*.tar.gz
            shell/target/satchel-*.zip
