#!/usr/bin/env bash
# Format 2 took DESeq2's size factors, and tested each gene with its own variance. counts-2 holds what
# it stored for the command line below, which must go on with that run. Never remake the folder.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"

released=$project/tests/store/counts-2
cp -r "$released"/* .
job=(counts.tsv --counts --top 20 --chains 1 --warmup 20 --no-report -o finished --resume)

expect 0 assign finished counts.tsv --counts
has err "too old to hold its size factors"

expect 2 run "${job[@]}" --size-factors stable
has err "--size-factors was median in this run"
expect 0 run "${job[@]}" --sweeps 30
equal "$(grep -w not_top finished/genes.tsv | cut -f 1)" \
    "$(grep -w not_top "$released/finished/genes.tsv" | cut -f 1)"
expect 0 run "${job[@]}" --sweeps 40
