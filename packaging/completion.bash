# shellcheck shell=bash
# Bash completion for tightcourse. It reads the commands, options and choices from the help.
_tightcourse() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} help words
    if ((COMP_CWORD == 1)); then
        words=$("$1" --help | sed -n 's/^  \([a-z-]\+\)  .*/\1/p')
    else
        help=$("$1" "${COMP_WORDS[1]}" --help-all 2>/dev/null)
        if [[ $word == -* ]]; then
            words=$(sed -n 's/^  \(-., \)\?\(--[a-z0-9-]\+\).*/\2/p' <<<"$help")
        else
            words=$(awk -v option="$before" '$1 == option && $2 ~ /\|/ { print $2 }' <<<"$help" |
                tr '|' '\n' | grep -v '^[A-Z]')
        fi
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}
complete -o default -F _tightcourse tightcourse
