# shellcheck shell=bash
# For the parts that repeat Joo, Casella and Hobert (2010). Their corneal data are not available, so
# the example data stand in. Source it, with the part's arguments: PROGRAM OUTPUT_FOLDER.
set -euo pipefail

program=$1
output=$2
example=$(dirname "${BASH_SOURCE[0]}")/../../data/spellman-alpha.tsv
mkdir -p "$output"

# The paper's table had no gaps.
complete=$output/complete-genes.tsv
grep -v $'\tNA' "$example" >"$complete"

# converge DATA NAME OPTION..: runs the paper's model into a folder of that name, and prints what
# converge finds.
converge() {
    "$program" converge "$1" -o "$output/$2" --force --model joo2010 "${@:3}" | aligned -
    echo
}

# aligned FILE: a table, with its columns lined up.
aligned() {
    awk -F '\t' '{ for (i = 1; i <= NF; i++) { cell[NR, i] = $i; if (length($i) > width[i]) width[i] = length($i) } }
        END { for (row = 1; row <= NR; row++) for (i = 1; i <= NF; i++)
                  printf i < NF ? "%-" width[i] "s  " : "%s\n", cell[row, i] }' "$1"
}
