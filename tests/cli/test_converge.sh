#!/usr/bin/env bash
# The converge command: its files, its refusals, and that only the seed changes its results.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"

table=$project/tests/docs/fixtures/expression.tsv
quick=(--warmup 50 --scan-sweeps 20 --max-steps 2000 --subsets 1 --subset-sizes '10,20')

expect 0 converge "$table" -o a "${quick[@]}" --threads 1
has out $'genes\t60'
has out share_agreed_at_20_genes
equal "$(cd a && echo * figures/*)" "converge.tsv figures histories.tsv optimum.tsv rho-scan.tsv \
starts.tsv figures/optimum.svg figures/rho-scan.svg figures/starts.svg"
equal "$(header a/rho-scan.tsv)" "log_rho chain stable_genes clusters log_objective"

(head -n 1 "$table" && tail -n +2 "$table" | tac) >reversed.tsv
expect 0 converge reversed.tsv -o b "${quick[@]}" --threads 3 --quiet
equal "$(cat out)" ""
same_results a b
expect 0 converge "$table" -o b "${quick[@]}" --seed 2 --force
! cmp -s a/histories.tsv b/histories.tsv || fail "the seed changes nothing"

# It studies the posterior that run samples, and can share its folder.
fitted=$(awk '$1 == "log_rho" { printf "%.5f", $2 }' a/converge.tsv)
expect 0 run "$table" -o a --warmup 50 --sweeps 20
equal "$(awk -F '[:,]' '/"log_rho": -?[0-9]/ { printf "%.5f", $2; exit }' a/run.json)" "$fitted"
has a/figures/starts.svg "<svg"

expect 2 converge "$table" -o a
has err "--force"
expect 0 converge "$table" -o a --experiments uniform --force
[[ ! -e a/starts.tsv && ! -e a/figures/starts.svg ]] || fail "an earlier study's files are left"
has a/figures/heatmap.svg "<svg"
cp "$table" a/optimum.tsv
expect 2 converge a/optimum.tsv -o a --force
has err "would replace the input"

for model in joo2010 polynomial periodic unordered; do
    expect 0 converge "$table" -o b "${quick[@]}" --force --model "$model" --log-rho 1 --sampler walk
done
head -n 2 "$table" >one.tsv
expect 0 converge one.tsv -o b --force --sweeps 1 --experiments starts,scan,optimum,uniform,time-scale
has out $'share_agreed_at_1_genes\t1'

refused() {
    expect 2 converge "$table" -o c "${@:2}"
    has err "$1"
    [[ ! -e c ]] || fail "a refusal left a folder"
}
refused '"chain" is none of' --experiments scan,chain
refused '"61" does not fit' --subset-sizes 20,61
refused '"20" does not fit' --subset-sizes 20,20
refused '"" does not fit' --subset-sizes 20,
refused "joo2010" --experiments smoothing
refused "no choice of time scale" --experiments time-scale --model unordered
refused "not an analysed gene" --profile nobody
refused "would keep none" --sweeps 5 --thin 6
