#!/usr/bin/env bash
# What a release stored must open in every later one. Each format-N folder has a table, a model file,
# a finished and an interrupted run of them, and what that release made of the draws. Never remake
# one: add a folder for a new format.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"

for stored in "$project"/tests/store/format-*; do
    cp -r "$stored" .
    cd "${stored##*/}"
    expect 0 pairs finished --min-rp 0.05
    cmp out pairs.tsv
    expect 0 summarize finished
    cut -f 1,2,6 finished/genes.tsv | cmp - clusters.tsv
    has finished/report.html "Time (hours)"

    # Support is NA in a folder that was stored without it, until it is asked for.
    if ((${stored##*-} < 3)); then
        equal "$(tail -n +2 finished/genes.tsv | cut -f 10- | tr '\t' '\n' | sort -u)" NA
        expect 0 summarize finished --repeats 3 --no-report
        cut -f 1,2,6 finished/genes.tsv | cmp - clusters.tsv
    fi
    equal "$(awk -F '\t' '$6 == "tight" && !($10 >= 0 && $10 <= 1)' finished/genes.tsv)" ""

    for run in finished interrupted; do
        # A run that began anew would take another seed.
        expect 2 run data.tsv --model model.ini -o $run --resume --seed 2
        has err "--seed was 1"
        expect 0 run data.tsv --model model.ini -o $run --resume --sweeps 2000 --no-report
        equal "$(grep -vc '^#' $run/trace/chain-2.csv)" 2001
    done
    cd ..
done
