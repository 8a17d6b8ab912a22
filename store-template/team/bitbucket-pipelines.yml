# Switch Pipelines on in the repository's settings, and schedule the custom pipeline daily, so that scores age and
# contributions are cleared even when nobody shares. Name your default branch below if it is another.
definitions:
  steps:
    - step: &satchel-team-merge
        name: Merge team memory
        image: maven:3.9-eclipse-temurin-17
        script:
          - sh '@PREFIX@ci/merge.sh'

pipelines:
  branches:
    '{main,master}':
      - step:
          <<: *satchel-team-merge
          condition:
            changesets:
              includePaths:
                - '@PREFIX@contributions/**'
                - '@PREFIX@satchel-team.json'
  custom:
    satchel-team-merge:
      - step: *satchel-team-merge
