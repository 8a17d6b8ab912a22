# The job pushes with its own token: under Settings > CI/CD > Job token permissions, allow Git push requests.
# Or set the masked variable SATCHEL_PUSH_TOKEN to a project access token with write_repository.
satchel-synthesis:
  image: maven:3.9-eclipse-temurin-17
  resource_group: satchel-synthesis
  needs: []
  variables:
    # The history tells whose each line is.
    GIT_DEPTH: 0
  rules:
    - if: $CI_COMMIT_BRANCH == "@BRANCH@"
      changes:
        - 'toolkit/claude/CLAUDE.md'
        - 'repos/*/files/CLAUDE.md'
        - 'ci/*'
  script:
    - git checkout -q -B "$CI_COMMIT_BRANCH"
    - |
      if [ -n "${SATCHEL_PUSH_TOKEN:-}" ]; then
        export GIT_CONFIG_COUNT=3
        export GIT_CONFIG_KEY_0=remote.origin.pushurl GIT_CONFIG_VALUE_0="$CI_SERVER_URL/$CI_PROJECT_PATH.git"
        export GIT_CONFIG_KEY_1=credential.helper GIT_CONFIG_VALUE_1=
        export GIT_CONFIG_KEY_2="credential.$CI_SERVER_URL.helper"
        export GIT_CONFIG_VALUE_2='!f() { echo username=satchel; echo "password=$SATCHEL_PUSH_TOKEN"; }; f'
      fi
    - sh ci/synthesize.sh
