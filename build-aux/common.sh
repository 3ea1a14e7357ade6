# Sourced by the scripts beside it.
set -euo pipefail
root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)
declare -r root

# configure FOLDER [OPTION...]: sets a build folder up, again if the options have changed. Quiet unless it fails.
configure() {
    local -r folder=$root/$1
    shift
    local log
    local -a again=()
    [[ -f $folder/build.ninja && $(cat "$folder/options" 2>/dev/null) == "$*" ]] && return
    [[ -f $folder/build.ninja ]] && again=(--reconfigure)
    if ! log=$(meson setup "${again[@]}" "$folder" "$root" "$@" 2>&1); then
        echo "$log" >&2
        return 1
    fi
    echo "$*" >"$folder/options"
}

# build FOLDER [TARGET...]: shows progress on a terminal, and otherwise only what goes wrong.
build() {
    local -r folder=$root/$1
    shift
    local -a quiet=()
    [[ -t 1 ]] || quiet=(--quiet)
    ninja "${quiet[@]}" -j "$(nproc)" -C "$folder" "$@"
}
