#compdef lacuna-cli
local -a question found

if [[ $PREFIX == -* ]] && ((CURRENT > 2)); then
    question=("$words[2]")
elif ((CURRENT > 2)) && [[ $words[2] != help ]]; then
    question=("$words[2]" "$words[CURRENT - 1]")
fi
found=(${(f)"$(lacuna-cli --complete "${question[@]}")"})
compadd -a found || _files
