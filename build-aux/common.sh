# shellcheck shell=bash
# What the scripts in this folder share. Sourcing it sets $root, the top of the checkout.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# Installs what is missing of the named sets in build-aux/packages. On a system other than Debian
# it names the packages and goes on, so that Meson can say which of them are really missing.
need() {
    local wanted=() missing=() package sudo=()
    for set in "$@"; do
        mapfile -t -O "${#wanted[@]}" wanted < <(awk -v set="$set" \
            '$1 == set { for (i = 2; i <= NF; i++) print $i }' "$root/build-aux/packages")
    done
    if ! command -v apt-get >/dev/null || ! grep -qs '^ID=debian' /etc/os-release; then
        echo "This needs your system's equivalents of these Debian packages: ${wanted[*]}" >&2
        return
    fi

    local installed
    installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' | sed -n 's/^installed //p')
    for package in "${wanted[@]}"; do
        grep -qxF "$package" <<<"$installed" || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0

    echo "Installing ${missing[*]}" >&2
    if [ "$(id -u)" != 0 ]; then
        command -v sudo >/dev/null || {
            echo "There is no sudo. As root, run: apt-get install ${missing[*]}" >&2
            return 1
        }
        sudo=(sudo)
    fi
    "${sudo[@]}" apt-get update -qq >&2
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# configure FOLDER OPTION...: sets up a build folder, or brings its options up to date.
configure() {
    local folder=$1 option
    shift
    if [ ! -f "$folder/build.ninja" ]; then
        meson setup "$folder" "$root" "$@" >&2
        return
    fi
    for option in "${@#-D}"; do
        if ! grep -qxF -- "${option/=/ = }" "$folder/meson-private/cmd_line.txt"; then
            meson configure "$folder" "$@" >&2
            return
        fi
    done
}

# Prints "N passed, N failed" for the test cases in the last logs of the build folders.
count_tests() {
    local logs=()
    for folder in "$@"; do logs+=("$folder/meson-logs/testlog.json"); done
    "$root/build-aux/count-tests" "${logs[@]}"
}
