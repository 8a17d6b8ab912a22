#!/bin/sh
# Times the start hook, with and without `satchel serve`, beside plain git; then measures the resident process.
# Usage: bench/hook.sh PAGES [REQUESTS]   PAGES is a folder of markdown for the archive. Needs hyperfine and Linux.
# With REQUESTS 0 it only times the hook. WORLD names a folder to keep, which spares a second run the embedding.
set -eu
pages=$(cd "$1" && pwd)
requests=${2:-10000}
satchel=${SATCHEL:-$(cd "$(dirname "$0")/.." && pwd)/satchel}
"$satchel" --version
world=${WORLD:-$(mktemp -d)}
mkdir -p "$world"
server=
trap '[ -z "$server" ] || kill "$server"; [ -n "${WORLD:-}" ] || rm -rf "$world"' EXIT
cd "$world"
export HOME="$world" SATCHEL_HOME="$world/state" SATCHEL_NO_BACKGROUND=1
git config --global user.name bench
git config --global user.email bench@example.com

[ -d remote.git ] || git init -q --bare remote.git
[ -d store ] || "$satchel" >/dev/null <<SCRIPT
init store --remote remote.git
import '$pages' --tier archive
add me --tier core --text 'Prefers small commits.'
$(for n in $(seq 50); do echo "add topic$n --description 'What we know of topic $n' --text 'Fact $n'"; done)
sync
rebuild
SCRIPT
[ -d plain ] || git clone -q remote.git plain
echo '{}' >input

compare() {
  hyperfine --warmup "$2" --runs 40 --export-csv times.csv --style none \
    'cd plain; git add -A; git pull -q --rebase; git push -q' "'$satchel' hook session-start <input"
  awk -F, -v label="$1" 'NR == 2 { git = $4 } NR == 3 { printf "%s: %.0f ms, git %.0f ms, ratio %.2f (medians)\n", label, $4 * 1000, git * 1000, $4 / git }' times.csv
}
megabytes() { awk '/VmRSS/ { printf "%.0f MB\n", $2 / 1024 }' "/proc/$server/status"; }
ticks() { awk '{ print $14 + $15 + $16 + $17 }' "/proc/$server/stat"; }

compare "Without the resident process" 3
"$satchel" serve >/dev/null 2>&1 &
server=$!
sleep 20
compare "With it" 10

echo "Pushed by $$." >plain/memory/core/fresh.md
(cd plain && git add -A && git commit -qm fresh && git push -q)
"$satchel" hook session-start <input | grep -q "Pushed by $$" && echo "It sees a change that was just pushed."
[ "$requests" -gt 0 ] || exit 0

sleep 10
before=$(ticks)
sleep 120
echo "Idle: $(awk -v used=$(($(ticks) - before)) -v hz="$(getconf CLK_TCK)" 'BEGIN { printf "%.2f", used / hz / 1.2 }')% of a core, $(megabytes)"

for n in $(seq "$requests"); do
  case $((n % 4)) in
    0) "$satchel" hook session-start <input ;;
    1) "$satchel" search "list the files of folder $n" ;;
    *) "$satchel" search "archive $n" --keyword ;;
  esac >/dev/null
  [ $((n % (requests / 5))) -ne 0 ] || echo "After $n requests: $(megabytes)"
done
