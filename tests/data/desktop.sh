#!/usr/bin/env bash
# Usage: desktop.sh DESKTOP_FILE METAINFO MIME_FILE
#
# Puts our files before the desktop's own tools.

set -uo pipefail

desktop=$1 metainfo=$2 mime=$3
share=$(mktemp -d)
trap 'rm -rf "$share"' EXIT
number=0

# check NAME TOOL COMMAND...
check() {
  number=$((number + 1))
  if ! command -v "$2" >/dev/null; then
    echo "ok $number $1 # SKIP $2 is not installed"
  elif "${@:3}" >&2; then
    echo "ok $number $1"
  else
    echo "not ok $number $1"
  fi
}

# The validator only prints its hints and warnings.
desktop_file_is_valid() {
  local complaints
  complaints=$(desktop-file-validate "$desktop") && [[ -z $complaints ]] && return
  echo "$complaints"
  return 1
}

# opens FILE_NAME CONTENT: whether the desktop offers Fairtide for such a file.
opens() {
  local type
  local -x XDG_DATA_HOME=$share

  mkdir -p "$share"/{applications,mime/packages}
  cp "$desktop" "$share/applications"
  cp "$mime" "$share/mime/packages"
  update-mime-database "$share/mime" && update-desktop-database "$share/applications" || return

  printf '%b' "$2" >"$share/$1"
  type=$(gio info -a standard::content-type "$share/$1" | sed -n 's/.*content-type: //p')
  grep -xF "$type=${desktop##*/};" "$share/applications/mimeinfo.cache"
}

check /desktop/file-is-valid desktop-file-validate desktop_file_is_valid
check /desktop/metainfo-is-valid appstreamcli appstreamcli validate --no-net "$metainfo"
check /desktop/opens-missions update-desktop-database opens trip.fairtide '{"version": 1}'
check /desktop/opens-netcdf-3 update-desktop-database opens sea.nc 'CDF\x01\x00'
check /desktop/opens-netcdf-4 update-desktop-database opens sea.nc4 '\x89HDF\r\n\x1a\n'
echo "1..$number"
