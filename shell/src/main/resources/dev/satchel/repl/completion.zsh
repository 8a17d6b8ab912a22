#compdef satchel
# Completion of satchel for zsh, from `satchel completion zsh`.

_satchel_known() {
  case $1 in
@CASES@
    *) return 1 ;;
  esac
}

_satchel() {
  local -a before=("${(@Q)words[2,CURRENT-1]}") described
  local lines line
  [[ $PREFIX == --*=* ]] && before+=("${PREFIX%%=*}") && compset -P 1 '*='

  if [[ $PREFIX == -* ]]; then
    lines=$(_satchel_known "$before[1] $before[2] -" || _satchel_known "$before[1] -") &&
      lines+=$'\n'$(_satchel_known -)
  elif (( $#before == 0 )); then
    lines=$(_satchel_known '')
  fi
  [[ -n $lines ]] || lines=$("${${(Q)words[1]}/#\~/$HOME}" complete -- "${before[@]}" "${(Q)PREFIX}" 2>/dev/null)

  if [[ $lines == :files ]]; then
    _files
    return
  fi
  for line in ${(f)lines}; do
    line=${${${line%$'\t'}//\\/\\\\}//:/\\:}
    described+=("${line/$'\t'/:}")
  done
  _describe satchel described
}

# Loaded from the fpath by the first Tab, or sourced.
if [[ $funcstack[1] == _satchel ]]; then _satchel "$@"; else compdef _satchel satchel; fi
