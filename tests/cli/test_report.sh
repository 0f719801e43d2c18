#!/usr/bin/env bash
# When the report is written, replaced and removed.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"

figures() {
    (cd "$1/figures" && echo *)
}

quick=(--warmup 50 --sweeps 100)
table=$project/tests/docs/fixtures/expression.tsv

expect 0 run "$table" -o a "${quick[@]}" --seed 7
clusters=$(($(wc -l <a/clusters.tsv) - 1))
has a/report.html "<h1>$clusters tight clusters"
has a/report.html "of 100 sweeps after 50 of warm-up (seed 7)"
has a/report.html "genes in $(awk -F '\t' 'NR > 1 && $16 >= 0.8' a/clusters.tsv | wc -l) of the $clusters clusters. Two"
has a/report.html '"agreement":'
has a/report.html "Joo Y, Casella G, Hobert J (2010)"
equal "$(figures a)" "clusters.svg families.svg heatmap.svg legends.tsv modules.svg overview.svg relevance.svg samples.svg traces.svg"

# report adds a format, and changes no table or draw.
cp -r a before
expect 0 report a --figure-format pdf --time-unit '<h>'
has out a/report.html
has a/report.html "Time (&#60;h&#62;)"
has a/figures/heatmap.pdf %PDF
has a/figures/heatmap.svg "<svg"
diff -r -x report.html -x figures before a >&2 || fail "report changed the run"

# Figures can be of named clusters, and in the data's own unit.
expect 0 report a --only-clusters 2,1 --value-axis data
has a/figures/legends.tsv "The 2 tight clusters named."
cmp -s a/figures/clusters.svg before/figures/clusters.svg && fail "the panels are as they were"
expect 2 report a --only-clusters 1,99
has err "--only-clusters: \"99\" is not one of the $clusters clusters' numbers"

# The overview has the families, in text that can be edited, and points out the genes that are named.
while read -r family size _; do
    has before/figures/overview.svg ">Family $family</text>"
    has before/figures/overview.svg ">$size</text>"
done < <(tail -n +2 a/families.tsv)
expect 0 report a --mark-genes 'g7, nobody,g60'
has a/figures/overview.svg ">Marked genes<"
equal "$(grep -o '>g[0-9][^<]*' a/figures/overview.svg | grep -o 'g[0-9]*' | sort | xargs)" "g60 g7"
has err 'not marked: "nobody"'
cp a/figures/overview.svg marked.svg
printf 'g60\ng7\n' >marks.txt
expect 0 report a --mark-genes marks.txt
cmp marked.svg a/figures/overview.svg || fail "a file marks other genes than a list"

# A character that no font has, from Unicode's last private plane.
expect 0 report a --figure-format pdf --time-unit $'\xf4\x8f\xbf\xb0'
has err "(U+10FFF0), which none of the fonts has"

# New tables take the old figures with them, in every format, and leave the user's files.
echo mine >a/figures/mine.png
expect 0 summarize a --min-size 1000
has a/report.html "<h1>No tight clusters"
equal "$(figures a)" "families.svg heatmap.svg legends.tsv mine.png overview.svg relevance.svg samples.svg traces.svg"
expect 0 report a
has a/report.html "<h1>No tight clusters"
expect 0 summarize a --min-size 3 --no-report
[[ ! -e a/report.html ]] || fail "a stale report is left"
equal "$(figures a)" mine.png

# A failure to draw is a warning for run and an error for report, and loses nothing.
mkdir b
echo mine >b/figures
expect 0 run "$table" -o b "${quick[@]}" --seed 7
has err "the tables are saved, but the report is not: b/figures"
expect 1 report b
has err b/figures
same_results before b
equal "$(cat b/figures)" mine
[[ ! -e b/report.html ]] || fail "half a report is left"

# A user's file with the name of a figure is never replaced.
mkdir -p c/figures
echo mine >c/figures/heatmap.png
expect 0 run "$table" -o c "${quick[@]}"
has err "c/figures/heatmap.png: is in the way"
expect 0 summarize c --no-report
equal "$(cat c/figures/*)" mine

# What was done to the input is part of the methods, also when they are written from the folder.
expect 0 sample "$table" -o top "${quick[@]}" --top 40
expect 0 report top
has top/report.html "prepared as follows: kept the top 40 of 60"
has top/report.html "<td>not top<td>20<td>"

# The unit that the header names is stored with the run.
sed '1s/t\([0-9]*\)_/\1h_/g' "$table" >hours.tsv
expect 0 sample hours.tsv -o hours "${quick[@]}"
expect 0 report hours
has hours/report.html "Time (hours)"

expect 2 report nowhere
has err "not a run's folder"
expect 2 report a --figure-format jpeg
has err "svg|pdf|png|all"

# The least that can be drawn: one gene, one chain, one draw.
head -n 2 "$table" >one.tsv
expect 0 run one.tsv -o one --chains 1 --sweeps 1 --warmup 0 --figure-format all --figure-dpi 36
has one/report.html "among 1 gene<"
