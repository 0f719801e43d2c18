#!/usr/bin/env bash
# The families' tables, and --center condition.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"

quick=(--chains 2 --warmup 30 --sweeps 40 --repeats 2 --no-report)

# Three planted courses in two conditions. Each gene then gets one of two large offsets in the second.
expect 0 simulate planted -o table -n 90 --clusters 3 --conditions 2 --time-points 6 --scattered 0 --missing 0.02
awk -F '\t' -v OFS='\t' '
    NR == 1 { for (i = 2; i <= NF; i++) second[i] = $i ~ /^B_/ }
    NR > 1 { for (i = 2; i <= NF; i++) if (second[i] && $i != "NA") $i = sprintf("%.10f", $i + (NR % 7 < 3 ? 8 : -8)) }
    { print }' table/data.tsv >offset.tsv

# The adjusted Rand index of a run's families with the planted courses is above (>) or below (<) a value.
recovers() {
    cut -f 1,3 "$1/genes.tsv" >families-only.tsv
    expect 0 compare families-only.tsv table/labels.tsv
    awk "\$1 == \"adjusted_rand\" && \$2 $2 { met = 1 } END { exit !met }" out || fail "$1: not $2: $(head -n 1 out)"
}

expect 0 run offset.tsv -o by-gene "${quick[@]}"
has err "offsets between the conditions carry 9"
has out "Control:  A;"
recovers by-gene '< 0.2'
for model in adaptive mixed; do
    expect 0 run offset.tsv -o $model --center condition --model $model --families 3 "${quick[@]}"
    grep -q offsets err && fail "$model: a warning of offsets that were taken out"
    recovers $model '> 0.9'
done
expect 0 run table/data.tsv -o plain "${quick[@]}"
grep -q offsets err && fail "a warning of offsets that are not there"

# The offsets leave no trace, in the run or in what is done with it later.
expect 0 run table/data.tsv -o without --center condition --families 3 "${quick[@]}"
equal "$(cut -f 1-3,7 adaptive/genes.tsv)" "$(cut -f 1-3,7 without/genes.tsv)"
expect 0 assign without offset.tsv
cut -f 1,2 out >assigned
expect 0 assign without table/data.tsv
equal "$(cut -f 1,2 out)" "$(cat assigned)"
expect 0 report adaptive
has adaptive/report.html "mean in each condition was subtracted"
expect 0 cluster offset.tsv --method kmeans -k 3 --center condition -o kmeans --no-report
expect 0 compare kmeans/genes.tsv table/labels.tsv
has out $'adjusted_rand\t1'
expect 2 cluster offset.tsv --method kmeans -k 3 --center condition --by samples -o samples
has err "--center condition is for genes"

# The tables of the families agree with that of the genes.
equal "$(head -n 1 adaptive/families.tsv | cut -f 1-6 | xargs)" "family size modules r2 clusters amplitude"
while read -r family size modules _; do
    awk -F '\t' -v family="$family" '$3 == family' adaptive/genes.tsv >members
    equal "$size $modules" "$(wc -l <members) $(cut -f 7 members | grep -vx 0 | sort -u | wc -l)"
    equal "$(grep "^family_$family"$'\t' adaptive/families.gmt | cut -f 3- | tr '\t' '\n' | sort)" "$(cut -f 1 members | sort)"
done < <(tail -n +2 adaptive/families.tsv)
equal "$(wc -l <adaptive/family_curves.tsv) $(wc -l <adaptive/family_differences.tsv)" "37 19"
has adaptive/family_profiles.tsv $'\tfamily_3'

# The latest request decides how the families are formed.
expect 0 summarize plain --family-correlation -1 --no-report
equal "$(wc -l <plain/families.tsv)" 2
has plain/run.json '"family_by": "correlation"'
expect 0 summarize plain --families 2 --no-report
has plain/run.json '"family_by": "pattern"'
