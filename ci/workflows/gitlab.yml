# Copy to .gitlab-ci.yml, or include it from there. For the full level and the slow checks, add a nightly pipeline schedule.
# Each change gets the quick level, and a merge request also a report of what moved.
.detcert:
  image: debian:12
  timeout: 45 minutes
  # GitLab caches only what is inside the project's folder.
  variables:
    CCACHE_DIR: $CI_PROJECT_DIR/build/ccache
  cache:
    key: ccache
    paths:
      - build/ccache/
  before_script:
    - apt-get update && apt-get install -y --no-install-recommends git ccache ca-certificates
  artifacts:
    when: always
    expose_as: certificate
    paths:
      - out/certificate/
      - out/comparison.md
    reports:
      junit: out/certificate/junit.xml

compare:
  extends: .detcert
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
  script:
    # The first is set only in a pipeline for merged results.
    - base=${CI_MERGE_REQUEST_TARGET_BRANCH_SHA:-$CI_MERGE_REQUEST_DIFF_BASE_SHA}
    - git cat-file -e "$base" || git fetch --depth 1 origin "$base"
    - ci/compare "$base"

certify:
  extends: .detcert
  rules:
    - if: $CI_PIPELINE_SOURCE == "push" && $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
  script:
    - ci/certify

# A hosted job ends after three hours, whatever it asks for. So three share the full level. Each is
# "partial", and together they run every check once.
nightly:
  extends: .detcert
  timeout: 3 hours
  rules:
    - if: $CI_PIPELINE_SOURCE == "schedule"
  parallel:
    matrix:
      - CHECKS:
          - --skip paper.
          - --only paper. --skip paper.long-domain
          - --only paper.long-domain
  script:
    - ci/certify --level full $CHECKS

slow-checks:
  image: debian:12
  timeout: 3 hours
  rules:
    - if: $CI_PIPELINE_SOURCE == "schedule"
  script:
    - ci/nightly
