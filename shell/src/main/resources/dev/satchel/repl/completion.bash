# Completion of satchel for bash, from `satchel completion bash`.

_satchel_known() {
  case $1 in
@CASES@
    *) return 1 ;;
  esac
}

_satchel() {
  local typed=${COMP_WORDS[COMP_CWORD]} before=() word lines
  # Bash splits --tier=core into three words.
  for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    [[ $word == = ]] || before+=("$word")
  done
  [[ $typed == = ]] && typed=
  local plain=${typed#[\"\']}
  plain=${plain//\\/}

  if [[ $typed == -* ]]; then
    lines=$(_satchel_known "${before[0]-} ${before[1]-} -" || _satchel_known "${before[0]-} -") &&
      lines+=$'\n'$(_satchel_known -)
  elif ((${#before[@]} == 0)); then
    lines=$(_satchel_known '')
  fi
  [[ ${lines-} ]] || lines=$("${COMP_WORDS[0]/#\~/$HOME}" complete -- ${before[@]+"${before[@]}"} "$plain" 2>/dev/null)

  COMPREPLY=()
  if [[ $lines == :files ]]; then
    compopt -o default 2>/dev/null
    return 0
  fi
  while IFS=$'\t' read -r word _; do
    [[ $word && $word == "$plain"* ]] || continue
    # Inside an open quote, only a word that needs no escapes is safe.
    if [[ $typed != [\"\']* ]]; then
      printf -v word %q "$word"
    elif [[ $word == *[\"\'\\\$\`!]* ]]; then
      continue
    fi
    COMPREPLY+=("$word")
  done <<<"$lines"
}

complete -F _satchel satchel
