#!/usr/bin/env bash
# Files past the limits are refused as bad input, even when memory is short.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"

# repeat TEXT MILLIONS: gzip data, made small by repeating one member
repeat() {
    awk -v text="$1" 'BEGIN { for (i = 0; i < 1000; i++) s = s text; for (i = 0; i < 1000; i++) printf "%s", s }' |
        gzip -1 >member.gz
    for ((i = 0; i < $2; i++)); do cat member.gz; done
}
repeat a 17 >line.gz
repeat '\n' 21 >rows.gz
repeat 'a,' 1 >columns.gz
truncate -s 1100M large.tsv
awk 'BEGIN { print "gene,time,value"; for (i = 0; i < 11000; i++) print "g" i "," i ",1" }' >diagonal.csv

# The sanitizers reserve terabytes of addresses, so they run without the cap.
export OPENBLAS_NUM_THREADS=1
if ! grep -q __asan_init "$program"; then
    ulimit -v 500000
fi
expect 2 inspect line.gz
has err "line 1: longer than the limit of 16 MB"
expect 2 inspect rows.gz
has err "more lines than the limit of 20000000"
expect 2 inspect - < <(cat rows.gz)
has err "standard input: has more lines"
expect 2 inspect columns.gz
has err "more columns than the limit of 200000"
expect 2 inspect large.tsv
has err "larger than the limit of 1 GB"
expect 2 inspect diagonal.csv
has err "11000 genes by 11000 samples is past the limit"
