# shellcheck shell=bash
# Completion for lamfuzz. It asks the program for every word, so it is never out of date.

# The words that may follow the flag $3 of the command $2. Fails if that flag takes no value.
_lamfuzz_values() {
    local value
    value=$("$1" "$2" --help | awk -v flag="$3" '$1 == flag && /^  [^ ]+ [^ ]/ { print $2 }')
    case $3:$value in
    *:) return 1 ;;
    --sem:*) "$1" list semantics | awk '{ print $1 }' ;;
    --lang:*) "$1" list semantics | awk '!seen[$2]++ { print $2 }' ;;
    *'|'*) tr '|' '\n' <<<"$value" ;;
    esac
}

_lamfuzz_words() {
    local program=$1 current=$2 previous=$3 command=${COMP_WORDS[1]}
    if [ "$COMP_CWORD" = 1 ] || [ "$command" = help ]; then
        "$program" --help | awk '/^  [a-z]+  / { print $1 }'
        printf '%s\n' --help --version
    elif _lamfuzz_values "$program" "$command" "$previous"; then
        return
    elif [[ $current == -* ]]; then
        "$program" "$command" --help | awk '/^flags:/, /^$/ { if (/^  -/) print $1 }'
    elif [ "$command" = list ] && [ "$COMP_CWORD" = 2 ]; then
        printf '%s\n' semantics properties
    elif [ "$command" = check ] || [ "${COMP_WORDS[*]:1:2}" = "list properties" ]; then
        "$program" list properties | awk '{ print $1 }'
    fi
}

# With no word of its own to offer, bash completes file names.
_lamfuzz() {
    local word
    COMPREPLY=()
    [[ " ${COMP_WORDS[*]:0:COMP_CWORD} " != *" -- "* ]] || return 0
    while read -r word; do
        [[ $word != "$2"* ]] || COMPREPLY+=("$word")
    done < <(_lamfuzz_words "$@" 2>/dev/null)
}

complete -o default -F _lamfuzz lamfuzz
