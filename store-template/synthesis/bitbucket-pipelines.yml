# Switch Pipelines on in the repository's settings.
clone:
  # The history tells whose each line is.
  depth: full

pipelines:
  branches:
    '@BRANCH@':
      - step:
          name: Synthesize CLAUDE.md
          image: maven:3.9-eclipse-temurin-17
          condition:
            changesets:
              includePaths:
                - 'toolkit/claude/CLAUDE.md'
                - 'repos/*/files/CLAUDE.md'
                - 'ci/*'
          script:
            - sh ci/synthesize.sh
