#!/usr/bin/env bash
# Wrong usage, bad input and failed writes: a clear message, the right status, and nothing lost.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"
data=$project/tests/reference/even.tsv
brief=(--warmup 25 --sweeps 200)

expect 2
has err "usage: tightcourse"
# The short help of run explains a dozen options, and names every other that the full one explains.
expect 0 run --help-all
grep -oP '^  (-., )?\K--[a-z0-9-]+' out | sort >explained
expect 0 run --help
equal "$(grep -cP '^  (-., )?--' out)" 12
equal "$(grep -oP -- '--[a-z0-9-]+' out | sort -u | comm -13 - explained)" ""

expect 0 --help
for command in $(sed -n 's/^  \([a-z-]*\)  .*/\1/p' out | xargs); do
    expect 0 "$command" --help
    has out "  tightcourse $command "
done
expect 2 rnu
has err "did you mean run?"
expect 2 run "$data" -o new --sweps 5
has err "did you mean --sweeps?"
expect 2 cluster "$data" --eta 0.5
has err "see tightcourse cluster --help"
expect 2 score "$data"
has err "missing: PARTITION"
expect 2 run "$data"
has err "-o DIR"
expect 2 run "$data" -o new --seed
has err "--seed needs a value"
for wrong in --eta=1.5 --chains=0 --chains=2x --scale=log --log-rho=nan --set=x --thin=5000 --init=absent; do
    expect 2 run "$data" -o new "$wrong"
done
expect 2 random-partition
expect 2 simulate nothing -o new

sed '4s/5.50/five/' "$data" >bad.tsv
expect 2 run bad.tsv -o new
has err 'bad.tsv, line 4, column 6 ("t3_r1"): "five" is not a number'
expect 2 run "$data" -o bad.tsv/new
[[ ! -e new ]] || fail "a refused run left a folder"

# A finished run is replaced only by force, and then leaves nothing of itself, and all else.
expect 0 run "$data" -o kept "${brief[@]}"
echo mine >kept/notes.txt
cp -r kept before
expect 2 run "$data" -o kept
has err "--force"
expect 2 run bad.tsv -o kept --force
expect 2 summarize kept --keep absent.txt
(
    ulimit -f 4
    expect 1 run "$data" -o kept --force --seed 2
    has err "cannot be written"
    expect 1 run "$data" -o new/inner
)
diff -r -x checkpoint.gz before kept
equal "$(find new -type f)" new/inner/draws/checkpoint.gz
expect 0 sample "$data" -o kept --force --chains 1 "${brief[@]}"
equal "$(cd kept && find . -type f | sort | xargs)" \
    "./draws/chain-1.gz ./draws/setup.gz ./notes.txt ./run.json ./trace/chain-1.csv"

mkdir home
cp "$data" home/genes.tsv
expect 2 run "$data" -o home
has err "genes.tsv: is in the way"
expect 2 run home/genes.tsv -o home --force
has err "would replace the input"
cmp "$data" home/genes.tsv

status=0
"$program" random-partition -n 5 >/dev/full 2>err || status=$?
equal "$status" 1
has err "standard output"
