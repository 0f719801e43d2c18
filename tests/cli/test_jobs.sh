#!/usr/bin/env bash
# Runs that are killed, run out of space, or are split into jobs end as an undisturbed one does.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"

expect 0 simulate planted -o sim -n 50 --missing 0.03
job=(sim/data.tsv --warmup 100 --sweeps 1500 --chains 3 --no-report)
expect 0 sample "${job[@]}" -o whole
expect 0 summarize whole --no-report

finish() {
    expect 0 sample "${job[@]}" -o "$1" --resume --threads 2
    expect 0 summarize "$1" --no-report
    same_results whole "$1"
    equal "$(find "$1" -name 'checkpoint*' -o -name '*.partial')" ""
}

# The checkpoint passes 2 kB once it holds draws. A slow start only moves the point of the signal.
for signal in INT TERM KILL; do
    "$program" sample "${job[@]}" -o $signal --threads 1 --checkpoint 0 >out 2>err &
    until [[ $(find $signal -name checkpoint.gz -size +2k 2>/dev/null) ]] || ! kill -0 $! 2>/dev/null; do :; done
    kill -s $signal $! 2>/dev/null || true
    if ! wait $! 2>/dev/null && [[ $signal != KILL ]]; then
        has err "--resume"
        expect 2 summarize $signal
        has err "not finished"
    fi
    finish $signal
done

(
    ulimit -f 16
    expect 1 sample "${job[@]}" -o full --checkpoint 0
    has err "cannot be written"
)
cp -r full damaged
finish full
truncate -s -9 damaged/draws/checkpoint.gz
expect 2 sample "${job[@]}" -o damaged --resume
has err "checkpoint.gz"

expect 0 sample "${job[@]}" -o split --only-chains none
expect 0 sample "${job[@]}" -o split --only-chains 3,1
expect 2 summarize split
has err "--only-chains 2"
expect 2 sample "${job[@]}" -o split --only-chains 2 --seed 2
has err "--seed"
expect 2 sample "${job[@]}" -o split --only-chains 4
# A job in a folder of its own makes the same fit.
expect 0 sample "${job[@]}" -o elsewhere --only-chains 2
cp elsewhere/draws/chain-2.gz split/draws
cp elsewhere/trace/chain-2.csv split/trace
expect 0 summarize split --no-report
same_results whole split

# Under the stopping rule, jobs end at the first check, and --resume goes on from there.
ruled=(sim/data.tsv --model mixed --sampler walk --warmup 0 --init singletons --chains 2 --max-sweeps 500 --no-report)
expect 0 run "${ruled[@]}" -o ruled --threads 2
has ruled/run.json '"stopped": "cap"'
has ruled/run.json '"sweeps": 500'
has ruled/trace/chain-1.csv "# stopped = cap"
for chains in none 2 1; do
    expect 0 sample "${ruled[@]}" -o ruled-jobs --only-chains $chains --threads 1
done
expect 0 summarize ruled-jobs --no-report
has ruled-jobs/run.json '"stopped": "unfinished"'
has ruled-jobs/run.json "without --only-chains"
expect 0 run "${ruled[@]}" -o ruled-jobs --resume --threads 1
same_results ruled ruled-jobs

# Nothing but --force costs finished work.
cp -r whole copy
expect 2 sample "${job[@]}" -o whole --only-chains 1 --resume --seed 7
expect 0 sample "${job[@]}" -o whole --resume
diff -r copy whole
expect 2 run "${job[@]}" -o elsewhere
has err "separate jobs"

expect 0 diagnose whole --tracer
equal "$(header out)" "variable mean sd rhat ess_bulk ess_tail nested_rhat"
equal "$(cut -f 1 out | sed -n 2,3p | xargs)" "lp__ n_clusters"
has err "R-hat"
equal "$(grep -v '^#' whole/trace/chain-3.log | tr '\t' , | sed 1s/state/iteration/)" \
    "$(grep -v '^#' whole/trace/chain-3.csv)"
expect 0 diagnose whole --relevance
equal "$(tail -n +3 out | cut -f 1,2)" "$(tail -n +2 whole/clusters.tsv | cut -f 1,2)"

# q-values last for as long as the selection does.
expect 0 sample sim/data.tsv -o null --warmup 25 --sweeps 30 --null-runs 2
expect 0 summarize null --no-report
cp null/clusters.tsv first.tsv
[[ $(cut -f 7 first.tsv) != *NA* ]] || fail "no q-values"
expect 0 summarize null --eta 0.75 --no-report
cmp first.tsv null/clusters.tsv
expect 0 summarize null --eta 0.9 --no-report
equal "$(tail -n +2 null/clusters.tsv | cut -f 7 | sort -u)" NA
