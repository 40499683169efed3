#!/usr/bin/env bash
# Usage: results.sh PAPER_RESULTS_PY FAIRTIDE_CLI
#
# The script behind build-aux/paper-results still makes every table and figure.

set -uo pipefail

echo 1..1
if ! /usr/bin/python3 -c 'import netCDF4' 2>/dev/null; then
  echo 'ok 1 /paper/results # SKIP netCDF4-python is not installed'
  exit
fi

folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

if "$1" "$2" "$folder" --quick >&2 &&
  [[ $(grep -c '^| [a-g], [a-g] ' "$folder/tables.md") == 8 ]] &&
  grep -q '^| 4a .* 6171\.1 ' "$folder/tables.md" &&
  [[ $(find "$folder" -name '*.png' -size +0 | wc -l) == 17 ]]; then
  echo 'ok 1 /paper/results'
else
  echo 'not ok 1 /paper/results'
fi
