#!/usr/bin/env bash
# Usage: translations.sh SOURCE_DIR
#
# The template holds the source's messages, and each language translates every one of them.

set -uo pipefail
cd "$1" || exit

mapfile -t languages < <(grep -v '^#' po/LINGUAS)
count=0

check() {
  "${@:2}" >&2 || printf 'not '
  echo "ok $((++count)) /translations/$1"
}

template_is_current() {
  xgettext --files-from=po/POTFILES --from-code=UTF-8 --output=- \
    --keyword={_,N_,{C_,NC_}':1c,2','g_dngettext:2,3'} |
    msgcmp --use-untranslated --no-fuzzy-matching po/fairtide.pot - && return
  echo "Build the target fairtide-update-po, and translate what it adds to po/*.po."
  return 1
}

echo "1..$((1 + 2 * ${#languages[@]}))"
check template template_is_current
for language in "${languages[@]}"; do
  check "$language/valid" msgfmt --check --output-file=/dev/null "po/$language.po"
  # A fuzzy or empty translation counts as missing.
  check "$language/complete" msgcmp "po/$language.po" po/fairtide.pot
done
