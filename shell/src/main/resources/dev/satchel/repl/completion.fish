# Completion of satchel for fish, from `satchel completion fish`.

function __satchel_known
  switch "$argv[1]"
@CASES@
    case '*'
      return 1
  end
end

function __satchel_complete
  set -l before (commandline -opc)
  set -l program (string replace -r '^~' $HOME -- $before[1])
  set -e before[1]
  set -l typed (commandline -ct)
  set -l option ''
  if string match -q -- '--*=*' "$typed"
    set -l parts (string split -m 1 = -- $typed)
    set -a before $parts[1]
    set option $parts[1]=
    set typed $parts[2]
  end

  if string match -q -- '-*' "$typed"
    if __satchel_known "$before[1] $before[2] -"; or __satchel_known "$before[1] -"
      __satchel_known -
      return
    end
  else if not set -q before[1]
    __satchel_known ''
    return
  end
  set -l plain (string unescape -- "$typed")
  set -l lines ($program complete -- $before "$plain" 2>/dev/null)
  test "$lines" = :files; and set lines (__fish_complete_path "$plain")
  string join \n -- $option$lines
end

complete -c satchel -f -a '(__satchel_complete)'
