#!/usr/bin/env bash
# The manual names every table that a run writes, and every column of each.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"

expect 0 simulate planted -n 120 --conditions 2 -o planted
tail -n +2 planted/labels.tsv | awk -v OFS='\t' 'BEGIN { print "set", "gene" } { print "set" $2, $1 }' >sets.tsv
expect 0 run planted/data.tsv -o run --gene-sets sets.tsv --sweeps 20 --no-report
[[ -f run/differences.tsv && -f run/enrichment.tsv ]] || fail "the run lacks some tables"

# The words that the two pages have in the type of code.
# shellcheck disable=SC2016 # the backquotes are Markdown's
cat "$project"/docs/{files,gene-sets}.md | grep -o '`[^`]*`' | tr -cs 'a-zA-Z0-9_.' '\n' >words
for table in run/*.tsv; do
    for word in "${table#run/}" $(header "$table" | sed -E 's/_[0-9]+/_1/g'); do
        grep -qxF "$word" words || fail "the manual does not name $word, of $table"
    done
done
