#!/bin/sh
# Usage: make.sh LAUNCHER ARCHIVE.tar.gz
# Has a released Satchel write the store that ReleasedStoreTest opens. Add an archive for each release; never remake one.
set -eu
satchel=$1 archive=$2 top=/tmp/satchel-fixture
mkdir "$top" && cd "$top"
trap 'rm -rf "$top"' EXIT
export HOME="$top" SATCHEL_NO_BACKGROUND=1 GIT_CONFIG_NOSYSTEM=1
laptop() { SATCHEL_HOME=$top/state "$satchel" "$@"; }
desktop() { SATCHEL_HOME=$top/desktop-state SATCHEL_DEVICE=desktop "$satchel" "$@"; }

# The remote's address stays the same wherever the archive is unpacked.
git config --global "url.$top/.insteadOf" file:///fixture/
git init -q --bare --template= -b main remote.git
# The key of the bytes 0 to 95. The archive does not hold it: the test makes it again.
perl -e 'print "\0GITCRYPTKEY", pack("N*", 2, 0, 1, 4, 0, 3, 32), pack("C*", 0..31), pack("N*", 5, 64), pack("C*", 32..95), pack("N", 0)' >key

SATCHEL_DEVICE=laptop laptop <<'END'
init store --remote file:///fixture/remote.git
add style --tier core --type user --text 'Prefers small commits.'
add deploy --description 'How we release' --tag ops --project shop --text 'We release on Monday.'
add 배포 --text '배포는 금요일에 하지 않는다.'
add old-build --text 'The build once used Ant.'
archive old-build
add mistake --text 'The wiki has moved.'
forget mistake
pin deploy
note Buy a new keyboard.
config search.limit 7
config hook.deadline 9 --shared
key import key
encrypt memory/domain/private
add private/diary --text 'Quokkas smile.'
sync
END

mkdir -p .claude/projects/-srv-shop vault
printf 'Answer briefly.\n' >.claude/CLAUDE.md
printf '{\n  "model": "opus",\n  "theme": "dark"\n}\n' >.claude/settings.json
printf '{"type":"user","uuid":"u1","cwd":"/srv/shop","message":{"role":"user","content":"Why do wombats dig?"}}\n' \
  >.claude/projects/-srv-shop/0b0e7a52-6a3c-4d0e-9c1f-2f6d8f1a7c11.jsonl
printf 'Agenda\n\nThe budget is agreed.\n\nThe launch is in May.\n\nLunch is at noon.\n' >'vault/Meeting Notes.md'
git init -q --template= shop && git -C shop remote add origin git@example.com:acme/shop.git
printf 'The shop uses Postgres.\n' >shop/CLAUDE.md
for name in team conversations; do git init -q --bare --template= -b main $name.git; done
for day in $(seq 20); do laptop add "day$day" --tier archive --text "Lint before each commit, as on day $day." >/dev/null; done
# Stands in for the model. Its one answer serves both passes.
cat >model <<'END'
#!/bin/sh
cat >/dev/null
echo '{"type":"result","subtype":"success","structured_output":{"verdicts":[{"claim":1,"supported":true,"why":""}],"claims":[{"text":"Lint before each commit.","kind":"rule","reason":"It is the habit.","topic":"workflow","confidence":0.9,"evidence":[{"source":"1","quote":"Lint before each commit"}]}]}}'
END
chmod +x model
SATCHEL_MODEL_ENABLED=true SATCHEL_MODEL_SEND=true SATCHEL_MODEL_COMMAND=$top/model laptop distill --tier archive --yes
laptop --yes <<'END'
link claude
link vault --as vault --names title
link shop
group work laptop
override claude/settings.json theme light --for work
link conversations --remote file:///fixture/conversations.git
team init team --name crew --remote file:///fixture/team.git --from https://example.com/satchel.git
team join file:///fixture/team.git --member ann
share --tag ops --save usual
team merge
sync
backup
export export.json
END

desktop <<'END'
init desktop --remote file:///fixture/remote.git
edit deploy --text 'We release on Tuesday.'
sync
END
laptop edit deploy --text 'We release on Thursday.'
laptop sync || [ $? = 3 ]
laptop edit style --append 'Writes tests first.'
printf 'Saved by hand, and not committed.\n' >store/memory/domain/draft.md
sleep 3
laptop rebuild --keyword
laptop brief >/dev/null

git -C store config satchel.launcher /opt/satchel/satchel
rm store/.git/git-crypt/keys/default
tar -czf "$archive" --owner 0 --group 0 store state remote.git team.git conversations.git .claude vault shop export.json
