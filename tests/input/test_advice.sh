#!/usr/bin/env bash
# Exports and designs that need a warning or a question. Each remedy that a message offers is
# followed as the message spells it, and must give the right reading.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"
cp -r "$project/tests/input/advice" .
unseen=" $(cd advice && echo *) "

enter() {
    cd "$scratch/advice/$1"
    unseen=${unseen/ $1 / }
}

# try STATUS ARGUMENT..: no message may advise an option that was given.
try() {
    given=("${@:2}")
    expect "$1" inspect "${given[@]}" --dump
    cp err message
    for word in "${given[@]}"; do
        [[ $word != --* ]] || ! grep -qE -- "(give|with) $word( |;|$)" err || fail "advises $word: $(cat err)"
    done
}

# follow OPTION [VALUE]: the message must offer it, and then no longer does.
follow() {
    local offer
    offer=$(grep -o -- "$1\( [^ ;]*\)\?" message | head -n 1) || fail "$PWD: no $1: $(cat message)"
    read -ra offer <<<"$offer"
    (($# == 1)) || offer=("$@")
    expect 0 inspect "${given[@]}" "${offer[@]}" --dump
    ! grep -q -- "$1" err || fail "$PWD: $(cat err)"
}

# same_as ARGUMENT..
same_as() {
    "$program" inspect "$@" --dump 2>/dev/null | cmp -s - out || fail "$PWD: $(head -n 3 out)"
}

has_columns() {
    equal "$(header out)" "gene $*"
}

enter nanostring-code-class
try 0 counts.csv
same_as clean.tsv
enter olink-long-npx
try 0 npx.csv --samples samples.csv
same_as clean.tsv --samples samples.csv
enter peaks-without-ids
try 0 peaks.tsv
same_as clean.tsv
tail -n +2 peaks.tsv >multicov.bed
try 0 multicov.bed --times 0,0,2,2,8,8
same_as clean.tsv
enter spectronaut-long-report
try 0 report.tsv --log2
same_as clean.tsv --log2

enter stringtie-gene-abundances
try 0 ./*.tab --log2
same_as clean.tsv --log2
try 2 ./*.tab --counts
has err "give --log2 in place of --counts"
try 2 t0_r1.gene_abund.tab
has err "give all the samples' files together"
# An unknown program's measures are no times either.
for file in *.tab; do cut -f 1,8,9 "$file" >"${file%%.*}.txt"; done
try 2 ./*.txt --log2
follow --value-column TPM
same_as clean.tsv --log2
try 0 t0_r1.txt --log2
! grep -q -- --times err || fail "$(cat err)"

enter star-mixed-strandedness
try 0 ./*.tab
has err "each file's own strand was read"
equal "$(sed -n 2p out | cut -f 2,6 | xargs)" "$(sed -n 5p t0_r1* | cut -f 4) $(sed -n 5p t8_r1* | cut -f 3)"
awk -v OFS='\t' '{ $3 = $4 = int($2 / 2) } 1' t8_r2* >t9_r1.tab
try 0 ./*.tab
has err "the unstranded counts of all were read"
same_as ./*.tab --value-column 2

enter salmon-rows-are-transcripts
try 0 0h 2h 8h 24h
has err "its rows are transcripts"
awk 'NR > 1 { sub(/[.].*/, "", $1); print $1 "\tG" int(NR / 2) }' 0h/quant.sf >tx2gene.tsv
follow --tx2gene tx2gene.tsv
equal "$(sed -n 2p out | cut -f 1,2 | xargs)" "G1 4827.009"
equal "$(wc -l <out)" 7
mv out summed.tsv
awk '{ printf "1\tx\texon\t1\t9\t.\t+\t.\tgene_id \"%s\"; transcript_id \"%s\";\n", $2, $1 }' tx2gene.tsv >genes.gtf
follow --tx2gene genes.gtf
cmp out summed.tsv
sed -i 1d tx2gene.tsv
try 0 0h 2h 8h 24h --tx2gene tx2gene.tsv
has err "left out 1 of the 12 transcripts"

enter good-time-blamed-for-a-mark
try 2 data.tsv --samples samples.csv
has err 'line 4, column 2 ("time"): "2h*"'
sed -i 's/[*]//' samples.csv
try 0 data.tsv --samples samples.csv
same_as data.tsv --samples clean-samples.csv
enter good-time-blamed-for-a-unit
try 2 data.tsv --samples samples.csv
has err 'line 6, column 2 ("time"): "8h"'

enter sheet-time-is-an-index
try 0 data.tsv --samples samples.csv
same_as data.tsv --samples clean-samples.csv
follow --time-column
has_columns t{1..4}_r{1,2}

enter subject-advised-as-condition
try 0 data.tsv --samples samples.csv
follow --condition-column
has out p3_t2_r1
follow --subject-column
expect 0 inspect "${given[@]}" --subject-column pig
has out "3 subjects"

enter subject-differs-by-case
try 0 data.tsv --samples samples.csv
has err '"m1" and "M1" count as two subjects'

enter subject-technical-replicates
try 0 data.tsv --samples samples.csv
follow --merge-technical
equal "$(head -n 1 out | wc -w)" 13
equal "$(sed -n 2p out | cut -f 2)" 9.715

enter advice-repeats-gene-names
quick=(-o run --method kmeans -k 4 --no-report --force)
expect 2 cluster data.tsv "${quick[@]}" --gene-names names.tsv --gene-sets sets.tsv
has err "the names from names.tsv"
! grep -q -- --gene-names err || fail "$(cat err)"
awk -v OFS='\t' 'NR > 1 { print $1, NR % 2 ? "odd" : "even", "part" int(NR / 10) }' data.tsv >two.tsv
expect 2 cluster data.tsv "${quick[@]}" --gene-sets two.tsv
has err "name it with --set-column"
expect 0 cluster data.tsv "${quick[@]}" --gene-sets two.tsv --set-column 3 --gene-column 1
has run/enrichment.tsv part1
printf 'odd\tna\t%s\n' "$(awk 'NR % 2 { print $1 }' data.tsv | paste -s)" >odd.gmt
expect 0 run data.tsv -o full --no-report --gene-sets odd.gmt --gene-sets two.tsv --set-column 3
tr -s ' \n' ' ' <out >summary
has summary "read as GMT"
has summary "the sets in column 3"
expect 0 summarize full
has full/enrichment.tsv part1

equal "$unseen" " "
