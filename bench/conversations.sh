#!/bin/sh
# Carries one large transcript between two homes in a 256 MB heap, then a small addition to it, beside plain git.
# Usage: bench/conversations.sh [MEGABYTES]   Needs GNU time, and six times that much disk. It fails if a byte differs.
set -eu
megabytes=${1:-500}
satchel=${SATCHEL:-$(cd "$(dirname "$0")/.." && pwd)/satchel}
"$satchel" --version
world=$(cd "$(mktemp -d)" && pwd -P)
trap 'rm -rf "$world"' EXIT
cd "$world"
export SATCHEL_NO_BACKGROUND=1 SATCHEL_JAVA_OPTS=-Xmx256m GIT_CONFIG_NOSYSTEM=1
unset CLAUDE_CONFIG_DIR SATCHEL_STORE

timed() {
  label=$1
  shift
  /usr/bin/time -o time -f '%U %S %e' "$@" >/dev/null
  awk -v label="$label" '{ printf "%s: %.1f CPU seconds, %.1f elapsed\n", label, $1 + $2, $3 }' time
}
on() { export HOME="$world/$1" SATCHEL_HOME="$world/$1/satchel" SATCHEL_DEVICE="$1"; }
transcript() { echo "$world/$1/.claude/projects/$(echo "$world/$1/app" | tr -c 'A-Za-z0-9\n' -)/3f2a91c0-0000-4000-8000-000000000001.jsonl"; }
# Random text hardly compresses, which is the worst case. $1 is about how many bytes, $2 how many in a line.
lines() {
  head -c "$(($1 * 3 / 4))" /dev/urandom | base64 -w "$2" | awk -v cwd="$world/one/app" \
    '{ printf "{\"type\":\"user\",\"cwd\":\"%s\",\"message\":{\"content\":[{\"type\":\"tool_result\",\"content\":\"%s\"}]}}\n", cwd, $0 }'
}
objects() { git -C "$1" cat-file --batch-all-objects --batch-check='%(objectsize)'; }
bytes() { objects "$1" | awk '{ sum += $1 } END { printf "%.0f", sum }'; }
same() { sed "s,$world/two/,$world/one/," "$(transcript two)" | cmp - "$(transcript one)"; }

mkdir -p one two "$(dirname "$(transcript one)")"
lines "$((megabytes * 1000000))" "${LINE:-2000}" >"$(transcript one)"
echo "Transcript: $(wc -c <"$(transcript one)") bytes in $(wc -l <"$(transcript one)") lines"
git init -q --bare -b main talk.git

on one
"$satchel" init one/store >/dev/null
timed "Send" "$satchel" link conversations --remote talk.git
"$satchel" key export key >/dev/null
echo "Remote: $(bytes talk.git) bytes, largest file $(objects talk.git | sort -n | tail -1)"
on two
"$satchel" init two/store >/dev/null
"$satchel" key import key >/dev/null
timed "Receive" "$satchel" link conversations --remote talk.git
same

before=$(bytes talk.git)
lines 10000 2000 | tee added >>"$(transcript one)"
on one
timed "Send an addition" "$satchel" conversations sync
echo "Added $(wc -c <added) bytes; the remote grew by $(($(bytes talk.git) - before))"
timed "Idle" "$satchel" conversations sync
on two
timed "Receive the addition" "$satchel" conversations sync
same
timed "Search" "$satchel" search walrus --conversations

rm -rf two talk.git
git init -q --bare -b main plain.git
cd "$world/one/.claude" && git init -q -b main
plain="git add projects && git -c user.name=b -c user.email=b@example.com commit -qm. && git push -q '$world/plain.git' main"
timed "Plain git, send" sh -c "$plain"
cat "$world/added" >>"$(transcript one)"
timed "Plain git, send an addition" sh -c "$plain"
