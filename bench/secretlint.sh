#!/usr/bin/env bash
# Times `satchel scan` beside secretlint's recommended preset: whole processes, in turn, on one copy of a folder.
#
#   bench/secretlint.sh FOLDER [RUNS]
#
# It installs secretlint from npm into a temporary folder, and uses an empty home.
set -euo pipefail
export LC_ALL=C.UTF-8

[ -d "${1:-}" ] || { echo "Usage: $0 FOLDER [RUNS]" >&2 && exit 2; }
runs=${2:-3}
satchel=$(cd "$(dirname "$0")/.." && pwd)/satchel
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cp -R "$1/." "$work/files"
cd "$work"
npm install --prefix . --silent --ignore-scripts secretlint@13 @secretlint/secretlint-rule-preset-recommend@13
echo '{"rules": [{"id": "@secretlint/secretlint-rule-preset-recommend"}]}' >.secretlintrc.json
"$satchel" --version >/dev/null # Builds it, if need be, before the clock runs.
mkdir home

# Appends the command's seconds to NAME.times. Both tools fail when they find something, so the output is what counts.
timed() {
  local name=$1 TIMEFORMAT=%R
  shift
  { time HOME=$work/home SATCHEL_HOME=$work/home/satchel "$@" >"$name.json" 2>"$name.err" || true; } 2>>"$name.times"
  [ -s "$name.json" ] || { cat "$name.err" >&2 && exit 1; }
}

median() { sort -n "$1.times" | sed -n "$(((runs + 1) / 2))p"; }

for _ in $(seq "$runs"); do
  timed satchel "$satchel" scan files --json
  timed secretlint node_modules/.bin/secretlint --format json 'files/**/*'
done

node -e '
  const [ours, theirs, runs] = process.argv.slice(1);
  const scan = require("./satchel.json"), lint = require("./secretlint.json");
  const messages = lint.flatMap(file => file.messages).length;
  console.log(`satchel:    ${ours} s, ${scan.files} files, ${scan.findings.length} findings`);
  console.log(`secretlint: ${theirs} s, ${lint.length} files, ${messages} findings`);
  console.log(`${(theirs / ours).toFixed(1)} times as fast (medians of ${runs})`);
' "$(median satchel)" "$(median secretlint)" "$runs"
