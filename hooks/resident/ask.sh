# Sourced by the launcher: hands its command to `satchel serve`, and exits with the answer.
# If that process is absent, silent or of another build, this returns with standard input as it was.
# Uses the launcher's $jar, $cache, $command, $terminals and $columns. The other side is dev.satchel.resident.CallServer.

ask_resident() {
  mailbox=$cache/resident
  [ -O "$mailbox" ] && [ -p "$mailbox/bell" ] && [ -f "$mailbox/owner" ] || return 0
  read -r owner <"$mailbox/owner" && kill -0 "$owner" 2>/dev/null || return 0
  call=$mailbox/$$
  mkfifo "$call.pipe" 2>/dev/null || return 0
  # The last line fails on a full disk, or with an env that has no -0.
  if ! { true >"$call.in" && { printf '%s\000' "$jar" "$PWD" "$terminals" "$columns" $# "$@" && env -0; } >"$call.ask"; } 2>/dev/null; then
    rm -f "$call.pipe" "$call.in" "$call.ask"
    return 0
  fi

  # A pipe that is opened for reading and writing never blocks.
  exec 3<>"$call.pipe"
  reader=
  if [ "$command" = hook ] && [ ! -t 0 ]; then
    # In the background, since an agent may never close it.
    exec 4<&0
    { cat <&4 >"$call.in" && echo $$ 1<>"$mailbox/bell"; } >/dev/null 2>&1 &
    reader=$!
    exec 4<&-
  else
    echo $$ 1<>"$mailbox/bell"
  fi
  { while { sleep 0.5 || sleep 1; } && kill -0 $$; do echo tick; done; } </dev/null >&3 2>/dev/null &
  clock=$!

  silence=
  while read -r news code <&3; do
    case $news$silence in
      busy*) silence= ;;
      tick) silence=. ;;
      # Once it has taken the call, a pause is no reason to run the command a second time.
      tick..........) break ;;
      tick.*) [ ! -e "$call.ask" ] && kill -0 "$owner" 2>/dev/null && silence=$silence. || break ;;
      *) break ;;
    esac
  done
  kill "$clock" 2>/dev/null
  exec 3<&-
  # Whichever side deletes the request runs it. If that one then fell silent, this run takes its place.
  [ "$news" != tick ] || rm "$call.ask" 2>/dev/null || export SATCHEL_REPEATED=yes
  if [ "$news" = done ]; then
    [ -s "$call.out" ] && cat "$call.out"
    [ -s "$call.err" ] && cat "$call.err" >&2
  elif [ -n "$reader" ]; then
    kill "$reader" 2>/dev/null
    exec <"$call.in"
  fi
  rm -f "$call.pipe" "$call.ask" "$call.in" "$call.out" "$call.err"
  [ "$news" != done ] || exit "$code"
}
