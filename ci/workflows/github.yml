# Copy to .github/workflows/detcert.yml.
name: detcert
on: [push, pull_request]
jobs:
  certify:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 45
    env:
      CCACHE_DIR: /tmp/ccache
    steps:
      # Without git, checkout leaves no commit for the certificate to name.
      - run: apt-get update && apt-get install -y --no-install-recommends git ccache ca-certificates
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      # A cache is never overwritten, so each commit saves its own and starts from the latest.
      - uses: actions/cache@v4
        with:
          path: /tmp/ccache
          key: ccache-${{ github.sha }}
          restore-keys: ccache-
      - run: ci/certify
      - name: Publish the certificate and the JUnit file
        if: always()
        uses: actions/upload-artifact@v4
        with:
          name: certificate
          path: out/certificate
