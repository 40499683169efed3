# shellcheck shell=bash
# What the scripts in this folder share. Source it.

set -euo pipefail

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# Prints the packages under the given sections of packages.txt.
list_packages() {
  awk -v wanted=" $* " '
    /^\[/ { on = index(wanted, " " substr($1, 2, length($1) - 2) " "); next }
    on && NF && $1 !~ /^#/ { print $1 }' "$top/build-aux/packages.txt"
}

# Installs whichever packages of the given sections are missing.
install_packages() {
  local package missing=() as_root=()

  if ! command -v apt-get >/dev/null; then
    echo "This system has no apt-get; assuming that it has what build-aux/packages.txt lists." >&2
    return
  fi

  local installed
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n')
  for package in $(list_packages "$@"); do
    grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "Some packages are missing. As root, run: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi

  echo "Installing${as_root[*]:+ with sudo}: ${missing[*]}" >&2
  # One unreachable third-party source fails the update, though Debian's lists have arrived.
  "${as_root[@]}" apt-get -qq update >&2 || true
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get -qq -o Dpkg::Use-Pty=0 install --no-install-recommends "${missing[@]}" >&2
}

# configure DIR [MESON OPTION...]: sets up a build folder, unless that was done before.
configure() {
  local dir=$1 log
  shift
  [[ -f $dir/build.ninja ]] && return

  log=$(meson setup "$dir" "$top" "$@" 2>&1) || {
    echo "$log" >&2
    return 1
  }
}

# build DIR [TARGET...]: shows progress on a terminal, and elsewhere only what went wrong.
build() {
  local dir=$1 quiet=(--quiet)
  shift
  [[ -t 2 ]] && quiet=()
  ninja "${quiet[@]}" -C "$dir" "$@" >&2
}

# build_release TARGET...: builds optimised in $release, to be run from there.
release=$top/_build-release
build_release() {
  install_packages build
  [[ -f $release/build.ninja ]] || echo "Building Fairtide in $release" >&2
  configure "$release" --buildtype=release --localedir="$release/po"
  build "$release" "$@"
}
