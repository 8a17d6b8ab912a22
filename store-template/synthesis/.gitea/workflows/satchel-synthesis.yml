# For Gitea and Forgejo. Switch Actions on in the repository's settings. The variable SATCHEL_RUNNER names another runner.
# The job pushes with its own token. For a protected branch, set the secret SATCHEL_PUSH_TOKEN to that of a user who may push.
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
    runs-on: ${{ vars.SATCHEL_RUNNER || '@RUNNER@' }}
    container: maven:3.9-eclipse-temurin-17
    timeout-minutes: 30
    steps:
      # Plain git, since actions/checkout needs Node, which this image lacks.
      - run: |
          export GIT_CONFIG_COUNT=2 GIT_CONFIG_KEY_0=credential.helper GIT_CONFIG_VALUE_0=
          export GIT_CONFIG_KEY_1="credential.${SERVER%/}.helper"
          # shellcheck disable=SC2016
          export GIT_CONFIG_VALUE_1='!f() { echo username=satchel; echo "password=$SATCHEL_PUSH_TOKEN"; }; f'
          git clone -q --branch '@BRANCH@' "${SERVER%/}/$REPOSITORY.git" .
          sh ci/synthesize.sh
        env:
          SERVER: ${{ github.server_url }}
          REPOSITORY: ${{ github.repository }}
          SATCHEL_PUSH_TOKEN: ${{ secrets.SATCHEL_PUSH_TOKEN || github.token }}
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
