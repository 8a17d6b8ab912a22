# The job pushes with its own token: under Settings > CI/CD > Job token permissions, allow Git push requests.
satchel-synthesis:
  image: maven:3.9-eclipse-temurin-17
  resource_group: satchel-synthesis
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
    - sh ci/synthesize.sh
