name: Merge team memory

on:
  push:
    paths:
      - '@PREFIX@contributions/**'
      - '@PREFIX@satchel-team.json'
  # Scores age and contributions are cleared even when nobody shares.
  schedule:
    - cron: '17 3 * * *'
  workflow_dispatch:

permissions:
  contents: write

concurrency: satchel-team-${{ github.ref }}

jobs:
  merge:
    # A schedule always runs on the default branch.
    if: github.event_name == 'schedule' || github.ref_name == github.event.repository.default_branch
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: '17'
      - run: sh '@PREFIX@ci/merge.sh'
        env:
          SATCHEL_SOURCE: ${{ secrets.SATCHEL_SOURCE || vars.SATCHEL_SOURCE }}
          SATCHEL_SHA256: ${{ vars.SATCHEL_SHA256 }}
