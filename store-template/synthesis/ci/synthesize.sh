#!/bin/sh
# Joins the devices' versions of each CLAUDE.md, commits the result with a report, and pushes. Every host's job runs this.
#
# A store cannot allow sending, so set these in the host's settings for the repository:
#   SATCHEL_MODEL_ENABLED=true, SATCHEL_MODEL_SEND=true, and the secret ANTHROPIC_API_KEY
# For another server: SATCHEL_MODEL_PROVIDER, SATCHEL_MODEL_URL, SATCHEL_MODEL_NAME and the secret SATCHEL_MODEL_KEY.
cd "$(dirname "$0")/.." || exit 1
export SATCHEL_DEVICE=ci SATCHEL_NO_BACKGROUND=1
export SATCHEL_MODEL_PROVIDER="${SATCHEL_MODEL_PROVIDER:-anthropic}"

# The sync runs after a failure too, so that `satchel status` can report it.
printf '%s\n' 'synthesize --job' sync | sh ci/satchel.sh --store "$PWD"
status=$?
# 3: pushed, and something needs a person.
[ "$status" -eq 3 ] || exit "$status"
