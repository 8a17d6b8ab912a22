name: Synthesize CLAUDE.md

on:
  push:
    branches: ['@BRANCH@']
    paths:
      - 'toolkit/claude/CLAUDE.md'
      - 'repos/*/files/CLAUDE.md'
      - 'ci/**'
  workflow_dispatch:

permissions:
  contents: write

concurrency: satchel-synthesis

jobs:
  synthesize:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          # The branch as it is now, with the history that tells whose each line is.
          ref: '@BRANCH@'
          fetch-depth: 0
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: '17'
      - run: sh ci/synthesize.sh
        env:
          ANTHROPIC_API_KEY: ${{ secrets.ANTHROPIC_API_KEY }}
          OPENAI_API_KEY: ${{ secrets.OPENAI_API_KEY }}
          SATCHEL_MODEL_KEY: ${{ secrets.SATCHEL_MODEL_KEY }}
          SATCHEL_MODEL_ENABLED: ${{ vars.SATCHEL_MODEL_ENABLED }}
          SATCHEL_MODEL_SEND: ${{ vars.SATCHEL_MODEL_SEND }}
          SATCHEL_MODEL_PROVIDER: ${{ vars.SATCHEL_MODEL_PROVIDER }}
          SATCHEL_MODEL_URL: ${{ vars.SATCHEL_MODEL_URL }}
          SATCHEL_MODEL_NAME: ${{ vars.SATCHEL_MODEL_NAME }}
          SATCHEL_MODEL_BUDGET: ${{ vars.SATCHEL_MODEL_BUDGET }}
          SATCHEL_SOURCE: ${{ secrets.SATCHEL_SOURCE || vars.SATCHEL_SOURCE }}
          SATCHEL_SHA256: ${{ vars.SATCHEL_SHA256 }}
