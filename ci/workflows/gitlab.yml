# Copy to .gitlab-ci.yml, or include it from there.
certify:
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
    - apt-get update && apt-get install -y --no-install-recommends git ccache
  script:
    - ci/certify
  artifacts:
    when: always
    expose_as: certificate
    paths:
      - out/certificate/
    reports:
      junit: out/certificate/junit.xml
