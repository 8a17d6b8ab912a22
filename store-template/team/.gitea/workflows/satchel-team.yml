# For Gitea and Forgejo. Switch Actions on in the repository's settings. The variable SATCHEL_RUNNER names another runner.
# The job pushes with its own token. For a protected branch, set the secret SATCHEL_PUSH_TOKEN to that of a user who may push.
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
          git clone -q --depth 1 "${SERVER%/}/$REPOSITORY.git" .
          sh '@PREFIX@ci/merge.sh'
        env:
          SERVER: ${{ github.server_url }}
          REPOSITORY: ${{ github.repository }}
          SATCHEL_PUSH_TOKEN: ${{ secrets.SATCHEL_PUSH_TOKEN || github.token }}
          SATCHEL_SOURCE: ${{ secrets.SATCHEL_SOURCE || vars.SATCHEL_SOURCE }}
          SATCHEL_SHA256: ${{ vars.SATCHEL_SHA256 }}
