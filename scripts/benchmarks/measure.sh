# shellcheck shell=bash
# What the benchmarks of whole runs share. Source it: the part's arguments are PROGRAM OUTPUT
# [DATA FOLDER], and it then runs in OUTPUT. scripts/benchmark sets the variables BENCHMARK_*.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../common.sh"

released=443cd03
threads=2
report=(--no-report) # a part that times the report too empties this

need_packages time
program=$(realpath "$1")
data=${3:+$(realpath "$3")}
cd "$2"

# measure_with PROGRAM TABLE [OPTION..]: makes the run ./run, and sets seconds and megabytes.
measure_with() {
    if ! /usr/bin/time -f '%e %M' -o usage "$1" run "$2" -o run --force "${report[@]}" -q \
        --threads $threads "${@:3}" 2>messages; then
        cat messages usage >&2
        return 1
    fi
    # shellcheck disable=SC2034 # for the parts
    read -r seconds megabytes < <(awk '{ print $1, int($2 / 1024) }' usage)
}

measure() {
    measure_with "$program" "$@"
}

# planted FOLDER [OPTION..]: simulates FOLDER/data.tsv.
planted() {
    "$program" simulate planted -o "$1" --force -q "${@:2}"
}

# random_curves GENES TIMES REPLICATES CLUSTERS: prints a table with rougher curves.
random_curves() {
    need_packages python3-numpy
    /usr/bin/python3 "$root/scripts/benchmarks/random_curves.py" "$@"
}

ratio() {
    awk -v a="$1" -v b="$2" 'BEGIN { if (b > 0) printf "%.3g", a / b; else printf "NA" }'
}

row() {
    local IFS=$'\t'
    echo "$*"
}

# find_tables FOLDER: sets tables to the chosen ones in it and its recent/.
# If there are none, it says so and fails.
find_tables() {
    local pattern=${BENCHMARK_TABLES:-*}.tsv.gz
    tables=()
    if [[ -n $data && -d $1 ]]; then
        mapfile -t tables < <(find -L "$1" -path "$1/$pattern" ! -path "$1/*/*" -o -path "$1/recent/$pattern" ! -path "$1/*/*/*" |
            sort)
    fi
    ((${#tables[@]} == 0)) || return 0
    echo "Skipped the real tables: give -d a folder that has them as ${1#"$data"}/$pattern"
    return 1
}

# Sets baseline to the given program, or else builds release 0.1.0, once.
find_baseline() {
    local tree=$root/build/baseline-$released
    baseline=${BENCHMARK_BASELINE:-$tree/build/tightcourse}
    [[ -z ${BENCHMARK_BASELINE:-} && ! -x $baseline ]] || return 0
    if ! git -C "$root" cat-file -e "$released^{commit}" 2>/dev/null; then
        echo "The baseline is commit $released, which this copy lacks: give -b a program" >&2
        return 1
    fi
    mkdir -p "$tree"
    git -C "$root" archive $released | tar -x -C "$tree"
    root=$tree build "$tree/build" tightcourse_program
}

# The files that a program's BLAS is loaded from.
blas_of() {
    ldd "$1" 2>/dev/null | awk '$1 ~ /^lib(open)?blas[.]/ { print $3 }' | xargs -r realpath | xargs |
        grep . || echo unknown
}

# describe PROGRAM..: says what is measured.
describe() {
    local each
    for each in "$@"; do
        echo "# $each: $threads threads; BLAS $(blas_of "$each")"
    done
}

# time_peer PEER TABLE..: a peer of peers.R, on one thread whichever BLAS R has.
time_peer() {
    OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 Rscript "$root/scripts/benchmarks/peers.R" "$1" \
        ../genomes/genomes.tsv "${@:2}"
}
