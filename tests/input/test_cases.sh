#!/usr/bin/env bash
# Small invented files in forms that people have. Each must give its clean.tsv, or a message whose
# remedy works.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"
cp -r "$project/tests/input/cases" .
unseen=" $(cd cases && echo *) "

# try CASE STATUS [ARGUMENT..]: inspects the case's data, with its sheet if it has one.
try() {
    cd "$scratch/cases/$1"
    unseen=${unseen/ $1 / }
    given=(data.*)
    [[ -e ${given[0]} ]] || given=(*.txt)
    [[ ! -e samples.csv ]] || given+=(--samples samples.csv)
    expect "$2" inspect "${given[@]}" "${@:3}" --dump
}

# The dump must be the clean table's, but for a logarithm's last digit.
is_clean() {
    "$program" inspect clean.tsv --dump >wanted 2>/dev/null
    awk -F '\t' 'NR == FNR { line[FNR] = $0; lines = FNR; next }
        split(line[FNR], w) != NF { exit 1 }
        { for (i = 1; i <= NF; i++) if ($i != w[i] && !($i + 0 != 0 && (w[i] - $i)^2 < 1e-24)) exit 1 }
        END { if (FNR != lines) exit 1 }' wanted out || fail "$PWD: $(head -n 3 out)"
}

is_quiet() {
    [[ ! -s err ]] || fail "$PWD: $(cat err)"
}

# follow OPTION HEADER: runs the option as the last message spells it, which must settle the matter.
follow() {
    local value
    value=$(grep -o -- "$1 [^ ;]*" err | head -n 1 | cut -d ' ' -f 2) || fail "$PWD: no $1: $(cat err)"
    expect 0 inspect "${given[@]}" "$1" "$value" --dump
    is_quiet
    equal "$(header out)" "gene $2"
}

# follow_sheet HEADER: the sheet that is offered must be right as it is.
follow_sheet() {
    has err "inspect --write-samples FILE"
    expect 0 inspect "${given[@]}" --write-samples guess.csv
    expect 0 inspect "${given[@]}" --samples guess.csv --dump
    is_quiet
    equal "$(header out)" "gene $1"
}

for name in embryo-stages gds-soft-subsets geo-time-in-characteristics id-column-constant \
    long-ct-as-time long-symbol-na perseus-export samples-in-rows-no-hint shared-time-zero \
    sheet-indicator-columns sheet-strain-splits-replicates sheet-time-called-age \
    unit-word-then-replicate; do
    try $name 0
    is_clean
    is_quiet
done

# Read rightly, most with a warning: case, part of the warning, options.
while IFS='|' read -r name warning options; do
    read -ra options <<<"$options"
    try "$name" 0 "${options[@]}"
    is_clean
    if [[ $warning ]]; then has err "$warning"; else is_quiet; fi
done <<'END'
gene-list-of-symbols||--genes genes.txt
long-several-value-columns||--columns rlog_value
long-several-value-columns||--value-column rlog_value
lfq-zero-is-missing|zeros count as missing|--log2
lfq-zero-is-missing||--log2 --missing 0
long-qpcr|"Cq" falls as expression rises|
maxquant-whole-file|left out 2 rows marked as decoy|--log2
missing-words|"Undetermined" counts as missing|
missing-words||--missing Undetermined
mixed-tabs-and-spaces|line 8: has a space where other lines have a tab|
one-file-per-sample|give --counts|
sheet-lists-more-samples|passed over 3 samples|
space-header-tab-body|line 1: has a space|
transpose-covariates|not genes: "RIN", "BMI"|--transpose
END

# Only a message is right: case, status, part of the message.
while IFS='|' read -r name status message; do
    try "$name" "$status"
    has err "$message"
done <<'END'
bgzip-cut-short|0|lacks the end-of-file block
geo-rnaseq-empty-matrix|2|supplementary files
gzip-then-plain-text|2|other bytes follow the gzip data
per-sample-first-count-as-time|2|is one sample's file
sheet-dox-sign|2|only in the sheet: "Dox-_0h"
xlsx-east-asian-date|2|"2024-03-01" is not a number
xlsx-hidden-rows|0|1 hidden row and 1 hidden column
xlsx-uncalculated-formula|2|open the workbook and save it again
END

try xlsx-1904-dates 0
equal "$(cut -f 1 out | xargs)" "gene g0 g1 1-Mar 2-Sep g4 g5"
for name in xlsx-chart-sheet-first xlsx-zip64; do
    try $name 0
    is_quiet
    equal "$(cut -f 1 out | xargs)" "gene g0 g1 g2 g3 g4 g5"
done

try control-blames-wrong-column 0
has err '"ctrl_1" names no time'
follow --times "$(echo t{0,1,4,8}_r{1,2})"
try leading-zero-half-hour 0
follow --times "$(echo t{0,0.5,1,2,4}_r1)"
try m-for-months 0
follow --times "$(echo t{0,24,730.5,2191.5,4383}_r1)"
try pseudotime-suggests-all-ones 0
follow --times "$(echo t{1..12}_r1)"
try r-mangled-negative-time 0
follow --times "$(echo t{-2,0,3,7}_r1)"
try sheet-day-and-zt 2
follow --time-column "$(echo t{0,8,16,24,32,40}_r1)"
try sheet-factor-not-named 0
follow --condition-column "$(echo {drug,mock}_{Aa,Bb}_t{12,24,48}_r1)"
try condition-letter-as-unit 0
follow_sheet "$(echo {D,W}_t{3,6,9}_r{1,2})"

try htseq-without-header 0 --counts
has out ENSG00000000003
given+=(--counts --size-factors none)
follow --times "$(echo t{1..6}_r1)"

try times-option-pools-conditions 0 --times 0,2,6,0,2,6
has err '"WT_ctrl" and "KO_ctrl" count as replicates'
try times-option-pools-conditions 0
! grep -q -- "--times" err || fail "the advice would pool the conditions: $(cat err)"
follow_sheet "$(echo {KO,WT}_t{0,2,6}_r1)"

# The sheet that is written can be corrected, and never replaces an input.
try allele-suffix-as-replicate 0 --write-samples guess.tsv
has err "were read as replicates"
awk -F '\t' -v OFS='\t' 'NR > 1 { $3 = substr($1, 4) } 1' guess.tsv >right.tsv
try allele-suffix-as-replicate 0 --samples right.tsv
is_clean
try allele-suffix-as-replicate 2 --samples right.tsv --write-samples ./right.tsv
has err "is one of the input files"
try allele-suffix-as-replicate 2 --write-samples absent/guess.tsv

cd "$scratch/cases/shared-time-zero"
printf 'sample,time,condition\nLibA,0,start\nLibB,2,A\nLibC,6,A\nLibD,2,B\nLibE,6,B\n' >samples.csv
try shared-time-zero 0
follow --baseline "$(echo {A,B}_t{0,2,6}_r1)"
is_clean

equal "$unseen" " "
