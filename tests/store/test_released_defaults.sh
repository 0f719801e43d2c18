#!/usr/bin/env bash
# The first release's default model was `mixed`, and it ignored a sheet's donors. defaults-1 holds
# what it stored for the command line below: a finished run, an interrupted one, and a fit with one
# of its two chain jobs done. That command line must go on with each. Never remake the folder.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"

released=$project/tests/store/defaults-1
cp -r "$released"/* .
table=(data.tsv --samples samples.tsv --top 26)
job=("${table[@]}" --chains 2 --warmup 50 --sweeps 100)

as_released() {
    cut -f 1,2,3,6 finished/genes.tsv | cmp - <(cut -f 1,2,3,6 "$released/finished/genes.tsv")
    has finished/run.json '"model": "mixed"'
    has finished/run.json '"rank_by": "evidence"'
    has finished/run.json '"group_by": "partition"'
}

expect 0 summarize finished
as_released
expect 0 run "${job[@]}" -o finished --resume --no-report
as_released

expect 0 run "${job[@]}" -o interrupted --resume --no-report
expect 0 sample "${job[@]}" -o jobs --only-chains 2
expect 0 summarize jobs --no-report
for run in interrupted jobs; do
    has $run/run.json '"model": "mixed"'
    equal "$(grep -vc '^#' $run/trace/chain-2.csv)" 101
    tail -n +2 $run/clusters.tsv | cut -f 6 | sort -grc
    equal "$(grep -w not_top $run/genes.tsv | cut -f 1)" \
        "$(grep -w not_top "$released/finished/genes.tsv" | cut -f 1)"
done

# The six parameters alone still mean `mixed`. The number is the release's.
expect 0 score "${table[@]}" "$released/finished/partition.tsv" --log-rho 0.5 --set cluster_trend=5 \
    --set cluster_spline=3 --set gene_trend=0.6 --set gene_spline=0.3 --set noise_shape=4 \
    --set noise_scale=1.5 --variances own
has out -153.649454
