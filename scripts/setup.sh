# shellcheck shell=bash
# Sourced by the other scripts: installing packages, and building.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cores=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)

# Installs those of the named Debian packages that are missing, and names them first.
need_packages() {
    if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
        echo "This system has no apt-get. It needs its equivalents of: $*" >&2
        return
    fi
    local package missing=() as_root=()
    for package in "$@"; do
        dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
            missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    echo "Installing: ${missing[*]}" >&2
    if [ "$(id -u)" != 0 ]; then
        if ! command -v sudo >/dev/null; then
            echo "As root, run: apt-get install ${missing[*]}" >&2
            exit 2
        fi
        as_root=(sudo)
    fi
    # One unreachable source fails the update, though the packages may come from another.
    "${as_root[@]}" apt-get update >/dev/null 2>&1 || true
    quietly "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get -o DPkg::Lock::Timeout=300 install -y --no-install-recommends "${missing[@]}"
}

# Shows a command's output only if it fails, and then exits with status 2.
quietly() {
    local output
    output=$("$@" 2>&1 </dev/null) && return
    printf '%s\nFailed: %s\n' "$output" "$*" >&2
    exit 2
}

need_build_packages() {
    need_packages gcc libc6-dev make cmake pkgconf libgc-dev libgmp-dev libjansson-dev "$@"
}

need_test_packages() {
    need_build_packages libcmocka-dev python3 git polyml parallel libxml2-utils \
        cmark-gfm mandoc dpkg-dev file lintian lua5.4 chicken-bin hugs graphviz
}

need_lint_packages() {
    need_build_packages libcmocka-dev python3 git clang-format clang-tidy shellcheck pyflakes3 mypy
}

# build FOLDER TARGET [CMAKE_OPTION...]
build() (
    folder=$1 target=$2
    shift 2
    quietly mkdir -p "$folder"
    # Shards that start together take turns to build.
    exec 9<"$folder"
    if command -v flock >/dev/null; then flock 9; fi
    if ! grep -qsxF "CMAKE_HOME_DIRECTORY:INTERNAL=$root" "$folder/CMakeCache.txt"; then
        rm -f "$folder/CMakeCache.txt" # CMake refuses the cache of a tree that has moved
        echo "Building in ${folder#"$root"/}" >&2
    fi
    quietly cmake -S "$root" -B "$folder" "$@"
    quietly cmake --build "$folder" --target "$target" --parallel "$cores"
)
