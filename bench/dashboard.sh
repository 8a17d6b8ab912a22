#!/bin/sh
# Times the dashboard's first screens on all the markdown of a folder, against 400 files of it.
# Usage: bench/dashboard.sh PAGES [TIER]   Needs Chromium, and `npm ci` in shell/src/test/browser.
# WORLD names a folder to keep, which spares a second run the import.
set -eu
pages=$(cd "$1" && pwd)
tier=${2:-archive}
bench=$(cd "$(dirname "$0")" && pwd)
satchel=${SATCHEL:-$bench/../satchel}
"$satchel" --version
world=${WORLD:-$(mktemp -d)}
mkdir -p "$world"
servers=
# shellcheck disable=SC2086
trap '[ -z "$servers" ] || kill $servers; wait; [ -n "${WORLD:-}" ] || rm -rf "$world"' EXIT
cd "$world"
export HOME="$world" SATCHEL_NO_BACKGROUND=1

mkdir -p few
(cd "$pages" && find . -name '*.md' | sort | sed -n 1,400p | tar cf - -T -) | tar xf - -C few
for size in small large; do
  export SATCHEL_HOME="$world/$size-state"
  source=$pages
  [ $size = large ] || source=$world/few
  [ -d $size ] || "$satchel" >/dev/null 2>&1 <<SCRIPT || true
init $size
import '$source' --tier $tier
add me --tier core --text 'Prefers small commits.'
rebuild --keyword
SCRIPT
  rm -f $size.url
  "$satchel" serve --port 0 >$size.url 2>$size.log &
  servers="$servers $!"
done
# As when it has run since login. The large store's vectors are still being made.
sleep 30
node "$bench/dashboard.mjs" "$(cat small.url)" "$world/small" "$(cat large.url)" "$world/large"
