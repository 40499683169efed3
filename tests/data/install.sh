#!/usr/bin/env bash
# Usage: install.sh BUILD_DIR
#
# What `meson install` gives.

set -uo pipefail

root=$(mktemp -d)
trap 'rm -rf "$root"' EXIT
meson install -C "$1" --no-rebuild --quiet --destdir "$root" >&2 || exit

id=org.fairtide.Fairtide
expected=(
  bin/fairtide{,-cli}
  "applications/$id.desktop"
  bash-completion/completions/fairtide{,-cli}
  "glib-2.0/schemas/$id.gschema.xml"
  "icons/hicolor/scalable/apps/$id.svg"
  "icons/hicolor/symbolic/apps/$id-symbolic.svg"
  locale/fr/LC_MESSAGES/fairtide.mo
  man1/fairtide{,-cli}.1
  "metainfo/$id.metainfo.xml"
  "mime/packages/$id.xml"
)

echo "1..${#expected[@]}"
for k in "${!expected[@]}"; do
  [[ -n $(find "$root" -path "*/${expected[k]}" -size +0) ]] || printf 'not '
  echo "ok $((k + 1)) /install/${expected[k]}"
done
