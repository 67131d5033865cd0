# shellcheck shell=bash
# Sourced by the scripts in ci/. It moves to the top of the checkout.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."
# A git hook sets these. They would turn a command for any other repository upon the user's own.
unset GIT_DIR GIT_WORK_TREE GIT_INDEX_FILE GIT_COMMON_DIR GIT_OBJECT_DIRECTORY GIT_PREFIX

# What a build of the command needs, by its name in Debian 12 and 13.
build_packages=(g++ cmake ninja-build libboost-dev libcli11-dev libeigen3-dev libfmt-dev
  libglib2.0-dev libgtest-dev libhdf5-dev libhwy-dev libicu-dev libmuparser-dev libnetcdf-dev
  libpng-dev libpugixml-dev libsleef-dev libspectra-dev libssl-dev libsundials-dev
  libtomlplusplus-dev libzip-dev nlohmann-json3-dev gnuplot-nox fonts-dejavu-core)
# Arb is a package of its own in Debian 12, and part of FLINT after it.
if grep -qsE '^(12|bookworm)' /etc/debian_version; then
  build_packages+=(libflint-arb-dev)
else
  build_packages+=(libflint-dev)
fi

# shellcheck disable=SC2034  # the scripts read these
test_packages=(gfortran libopenmpi-dev openmpi-bin dpkg-dev file git python3-numpy netcdf-bin mount
  strace)
# shellcheck disable=SC2034
lint_packages=(clang-format clang-tidy shellcheck flake8 mypy python3-numpy libbenchmark-dev
  libopenmpi-dev libclang-rt-14-dev)

step() {
  local start=$SECONDS status=0
  echo "=== $*"
  "$@" || status=$?
  echo "=== $* took $((SECONDS - start)) s"
  return "$status"
}

missing_packages() {
  local package
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2> /dev/null | grep -q 'ok installed' || echo "$package"
  done
}

# sudo may ask for a password only where there is a terminal to type it at.
can_be_root() {
  ((EUID == 0)) && return
  command -v sudo > /dev/null || return
  sudo --non-interactive true 2> /dev/null || { [[ -t 0 ]] && sudo --validate; }
}

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Installs the packages that are missing, or says how to.
need() {
  [[ -n ${DETCERT_SKIP_INSTALL:-} ]] && return
  local missing=("$@")
  if command -v dpkg-query > /dev/null; then
    mapfile -t missing < <(missing_packages "$@")
    ((${#missing[@]} == 0)) && return
  fi
  if ! command -v apt-get > /dev/null || ! can_be_root; then
    cat >&2 << END
detcert needs packages that it cannot find or install here. On Debian, run as root:

  apt-get install --no-install-recommends ${missing[*]}

Elsewhere, install their equivalents and run this again with DETCERT_SKIP_INSTALL=1.
END
    exit 2
  fi
  echo "Installing ${missing[*]}"
  # Two scripts that run side by side take turns.
  {
    flock 9
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y -qq --no-install-recommends "${missing[@]}" > /dev/null
  } 9< ci/tools/setup.sh
}

# build PRESET [TARGET...]: configures and builds into build/PRESET.
build() {
  local preset=$1
  shift
  need "${build_packages[@]}"
  # CMake refuses its own cache once the clone has been moved or copied.
  if [[ -e build/$preset/CMakeCache.txt &&
    ! $(sed -n 's/^CMAKE_HOME_DIRECTORY:INTERNAL=//p' "build/$preset/CMakeCache.txt") -ef . ]]; then
    rm -rf "build/$preset/CMakeCache.txt" "build/$preset/CMakeFiles"
  fi
  cmake --preset "$preset" --log-level=WARNING > /dev/null
  cmake --build "build/$preset" --parallel "$(nproc)" --target "${@:-all}"
}
