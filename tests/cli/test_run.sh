#!/usr/bin/env bash
# The commands, and the files that they write.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"
brief=(--warmup 50 --sweeps 60 --chains 2)

expect 0 simulate planted -o sim -n 60 --scattered 0 --missing 0.02
equal "$(header sim/labels.tsv)" "gene cluster"
has sim/data.tsv $'gene\tt0_r1\tt0_r2\tt1_r1'
printf '"odd\t""id"""%s\n' "$(printf '\tNA%.0s' {1..24})" >>sim/data.tsv

expect 0 run sim/data.tsv -o deep/whole "${brief[@]}"
has out "Found 4 tight clusters"
has out "Left out: 1 empty"
has out "deep/whole/genes.tsv"
whole=deep/whole
described="shape peak_time central_genes unit difference"
equal "$(header $whole/genes.tsv)" "gene cluster family probability nearest status module name description support module_support family_support"
equal "$(header $whole/clusters.tsv)" "cluster size family mean_rp r2 log_evidence q_value module amplitude $described strength agreement support core_genes turn_time"
equal "$(header $whole/modules.tsv)" "module size family r2 clusters amplitude $described support core_genes turn_time"
equal "$(header $whole/curves.tsv)" "cluster condition time fit lower upper"
equal "$(header $whole/partition.tsv)" "gene cluster"
equal "$(tail -n 1 $whole/genes.tsv)" $'"odd\t""id"""\t0\tNA\tNA\tNA\tempty\t0\tNA\tNA\tNA\tNA\tNA'
equal "$(wc -l <$whole/partition.tsv)" 61
equal "$(wc -l <$whole/curves.tsv)" $((1 + 4 * 12))
equal "$(grep -vc '^#' $whole/trace/chain-2.csv)" 61
has $whole/trace/chain-1.csv "iteration,lp__,n_clusters,"
has $whole/trace/chain-1.csv "completed table"
has $whole/run.json '"format": 3,'

expect 0 compare $whole/genes.tsv sim/labels.tsv
equal "$(cut -f 1 out | xargs)" "adjusted_rand rand jaccard fowlkes_mallows pair_error"
awk '$1 == "adjusted_rand" { exit !($2 > 0.9) }' out

expect 0 score sim/data.tsv $whole/partition.tsv --from $whole
stored=$(sed -n 's/^ *"log_objective": \(.*\),/\1/p' $whole/run.json)
awk -v stored="$stored" '{ exit !($1 == "log_objective" && ($2 - stored) ^ 2 < 1e-18) }' out

expect 0 pairs $whole
equal "$(header out)" "gene_a gene_b rp"
awk 'NR > 1 && $3 < 0.8 { low++ } END { exit low || NR < 100 }' out
expect 0 pairs $whole --min-rp 0
equal "$(wc -l <out)" $((1 + 60 * 59 / 2))

# Sampling and summarizing apart give the same, and so does going back to the first options.
expect 0 sample sim/data.tsv -o parts "${brief[@]}" --quiet
[[ ! -s out && ! -e parts/genes.tsv ]] || fail "sample --quiet printed, or wrote tables"
expect 0 summarize parts
same_results $whole parts
expect 0 summarize parts --min-size 30
has out "No tight clusters were found"
equal "$(wc -l <parts/clusters.tsv)" 1
expect 0 summarize parts --min-size=3
same_results $whole parts

# q-values outlast new families, but not a new selection.
expect 0 summarize parts --null-runs 2
has err "no q-value here can be below 0.12"
has out "Warnings: 1, above"
cut -f 7 parts/clusters.tsv >q
expect 0 summarize parts --families 2
cut -f 7 parts/clusters.tsv | cmp - q
expect 0 summarize parts --eta 0.9
has err "the q-values were of another selection"
equal "$(cut -f 7 parts/clusters.tsv | uniq | xargs)" "q_value NA"

# Flat genes: joo2010 takes them for a cluster, or its scan shatters them.
expect 0 simulate noise -n 60 -o flat
expect 0 run flat/data.tsv -o lumped --model joo2010 --log-rho 0 --no-report "${brief[@]}"
has err "cluster 1 has hardly any curve"
expect 0 run flat/data.tsv -o shattered --model joo2010 --no-report "${brief[@]}"
has err "the scan chose log rho"

expect 0 run sim/data.tsv -o started --init $whole/partition.tsv --sampler walk --warmup 0 --sweeps 4 --thin 2
has started/trace/chain-4.csv "accept_walk"
equal "$(grep -v '^#' started/trace/chain-4.csv | cut -d , -f 1 | xargs)" "iteration 2 4"

expect 0 scan sim/data.tsv --model joo2010 --sweeps 30
equal "$(header out)" "log_rho stable_genes clusters log_objective"
equal "$(tail -n +2 out | cut -f 1 | xargs)" "$(seq -10 2 20 | xargs)"

expect 0 random-partition -n 7 --draws 3
equal "$(awk -F '\t' '{ print NF, $1 }' out | xargs)" "7 1 7 1 7 1"
