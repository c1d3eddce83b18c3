# shellcheck shell=bash
# Completes lacuna-cli. Where the program knows no words, the shell offers files.
_lacuna_cli() {
    local typed=$2 previous=$3 question=()

    if [[ $typed == -* ]] && ((COMP_CWORD > 1)); then
        question=("${COMP_WORDS[1]}")
    elif ((COMP_CWORD > 1)) && [ "${COMP_WORDS[1]}" != help ]; then
        question=("${COMP_WORDS[1]}" "$previous")
    fi
    mapfile -t COMPREPLY < <(compgen -W "$(lacuna-cli --complete "${question[@]}")" -- "$typed")
}
complete -o default -F _lacuna_cli lacuna-cli
