# Copy to .github/workflows/detcert.yml.
# Each change gets the quick level, a pull request also a report of what moved, and each night the full level
# and the slow checks.
name: detcert
on:
  pull_request:
  push:
    branches: [main]
  schedule:
    - cron: "17 2 * * *"
permissions:
  contents: read
jobs:
  certify:
    runs-on: ubuntu-latest
    container: debian:12
    # A hosted job gets six hours at most.
    timeout-minutes: ${{ github.event_name == 'schedule' && 360 || 45 }}
    env:
      CCACHE_DIR: /tmp/ccache
    steps:
      # Without git, checkout leaves no commit for the certificate to name.
      - run: apt-get update && apt-get install -y --no-install-recommends git ccache ca-certificates
      # A pull request is checked out merged, so its first parent is the base branch.
      - uses: actions/checkout@v6
        with:
          fetch-depth: 2
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      # A cache is never overwritten, so each commit saves its own and starts from the latest.
      - uses: actions/cache@v5
        with:
          path: /tmp/ccache
          key: ccache-${{ github.sha }}
          restore-keys: ccache-
      - if: github.event_name == 'pull_request'
        run: ci/compare HEAD^1
      - if: github.event_name == 'push'
        run: ci/certify
      - if: github.event_name == 'schedule'
        run: ci/certify --level full
      - name: Show what moved
        if: ${{ !cancelled() }}
        run: if [ -e out/comparison.md ]; then cat out/comparison.md >> "$GITHUB_STEP_SUMMARY"; fi
      - name: Publish the certificate and the JUnit file
        if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: certificate
          path: out/certificate
  slow-checks:
    if: github.event_name == 'schedule'
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 180
    steps:
      - uses: actions/checkout@v6
      - run: ci/nightly
