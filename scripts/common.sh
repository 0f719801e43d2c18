# shellcheck shell=bash
# What the scripts share: the packages they need, and a build. Source it.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

library_packages=(libc6-dev libgsl-dev liblapacke-dev zlib1g-dev libcairo2-dev libminizip-dev
    libexpat1-dev)
build_packages=(gcc make cmake pkg-config "${library_packages[@]}" fonts-dejavu-core)
test_packages=(libcmocka-dev libjansson-dev)
# shellcheck disable=SC2034 # for the scripts that source this
lint_packages=("${build_packages[@]}" "${test_packages[@]}" clang-format clang-tidy libomp-dev
    shellcheck flake8 mypy python3-numpy r-cran-lintr snakemake)
# shellcheck disable=SC2034
packaging_packages=("${build_packages[@]}" dpkg-dev file fonts-liberation2 gfortran patchelf
    python3-{setuptools,wheel} r-base-dev r-cran-{knitr,markdown})

as_root() {
    if ((EUID == 0)); then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        echo "There is no sudo here. As root, run: $*" >&2
        return 1
    fi
}

# Installs those of the named Debian packages that are missing. Scripts that run side by side take
# turns.
need_packages() {
    local package missing=()
    if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
        echo "This is not a Debian system. If the build fails, install your system's" >&2
        echo "counterparts of: $*" >&2
        return
    fi
    for package in "$@"; do
        dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    echo "Installing: ${missing[*]}" >&2
    as_root flock /var/lib/apt sh -c "apt-get update -qq &&
        DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends ${missing[*]}" >/dev/null
}

# Unpacks two builds of OpenBLAS in ./openblas. Installing one would make it the system's BLAS.
unpack_openblas() {
    local download=(apt-get download -qq libopenblas0-openmp libopenblas0-pthread) package
    "${download[@]}" 2>/dev/null || { as_root flock /var/lib/apt apt-get update -qq && quietly "${download[@]}"; }
    for package in libopenblas*.deb; do
        dpkg-deb --extract "$package" openblas
    done
}

# Shows a command's output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1) || {
        printf '%s\nFailed: %s\n' "$output" "$*" >&2
        return 1
    }
}

cores() {
    getconf _NPROCESSORS_ONLN
}

# build FOLDER TARGET [CMAKE OPTION..]
build() {
    local folder=$1 target=$2
    shift 2
    need_packages "${build_packages[@]}"
    echo "Building in $folder" >&2
    cmake -S "$root" -B "$folder" -DCMAKE_RULE_MESSAGES=OFF "$@" >/dev/null
    cmake --build "$folder" --target "$target" --parallel "$(cores)" >/dev/null
}

# run_parts FOLDER NAME [-d DATA FOLDER] [PART..]: builds the program, then calls each part of
# scripts/FOLDER as PART PROGRAM OUTPUT [DATA FOLDER]. If given_program is set, it builds nothing
# and passes that.
run_parts() {
    local parts=$root/scripts/$1 output=$root/build/$2 outside=() part
    shift 2
    if [[ ${1:-} == -d ]]; then
        outside=("$(realpath -e "${2:?-d needs a folder}")")
        shift 2
    fi
    local -a all
    mapfile -t all < <(find "$parts" -type f -executable -printf '%f\n' | sort)
    (($#)) || set -- "${all[@]}"
    for part in "$@"; do
        if [[ ! -x $parts/$part ]]; then
            echo "There is no part \"$part\". The parts are: ${all[*]}" >&2
            return 2
        fi
    done
    [[ -n ${given_program:-} ]] || build "$root/build" tightcourse_program
    for part in "$@"; do
        printf '\n== %s\n' "$part"
        mkdir -p "$output/$part"
        "$parts/$part" "${given_program:-$root/build/tightcourse}" "$output/$part" "${outside[@]}"
    done
}
