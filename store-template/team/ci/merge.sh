#!/bin/sh
# Merges the contributions, commits and pushes. Every host's job runs this.
ci=$(dirname "$0")
sh "$ci/satchel.sh" team merge "$ci/.."
status=$?
# 3: merged and pushed, with a warning about a contribution.
[ "$status" -eq 3 ] || exit "$status"
