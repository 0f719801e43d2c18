#!/usr/bin/env bash
# cluster, choose-k, validate, compare and contest, as a user calls them.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"

methods=(tight-kmeans kmeans pam cast hclust gmm)
rules=(clest gap gap-pc silhouette ch kl hartigan bic)

# holds NAME CONDITION: the value v of that line of the output must meet it.
holds() {
    awk -v name="$1" "\$1 == name { v = \$2; good = v != \"NA\" && ($2) } END { exit !good }" out ||
        fail "$1 does not meet $2: $(cat out)"
}

# Each method finds planted clusters in spite of gaps, whatever the threads and the table's order.
expect 0 simulate planted -n 90 --clusters 3 --scattered 0 --missing 0.2 -o sim
awk -F '\t' '{ printf "%s", $1; for (k = NF; k > 1; k--) printf "\t%s", $k; print "" }' sim/data.tsv >mirrored
(head -n 1 mirrored && tail -n +2 mirrored | sort -r) >shuffled.tsv
for method in "${methods[@]}"; do
    extra=()
    [[ $method != tight-kmeans ]] || extra=(--k0 3 --k-stop 2 --hold-k0)
    expect 0 cluster sim/data.tsv --method "$method" -k 3 "${extra[@]}" -o "$method" --threads 2 --no-report
    has out "imputed"
    equal "$(cut -f 1,2 "$method/genes.tsv" | header -)" "gene cluster"
    equal "$(cut -f 1 "$method/genes.tsv")" "$(cut -f 1 sim/data.tsv)"
    has "$method/run.json" "\"method\": \"$method\""
    expect 0 cluster shuffled.tsv --method "$method" -k 3 "${extra[@]}" -o again --threads 1 --no-report --force
    equal "$(sort again/genes.tsv)" "$(sort "$method/genes.tsv")"
    expect 0 compare "$method/genes.tsv" sim/labels.tsv --unassigned drop
    holds adjusted_rand "v > 0.95"
done
[[ -f hclust/tree.tsv && ! -e again/tree.tsv ]] || fail "tree.tsv must go with its run"
printf 'gene,0,1,2\na,1,2,4\n,1,3,9\nc,5,2,1\n' >unnamed.csv
expect 0 cluster unnamed.csv --method hclust -k 2 -o unnamed --no-report
! grep -q NA unnamed/tree.tsv || fail "an empty id must stay empty, as in genes.tsv"
equal "$(header tight-kmeans/clusters.tsv)" "cluster size silhouette homogeneity stability k"

expect 0 cluster sim/data.tsv --method kmeans -k 3 --scale pareto -o pareto
has pareto/report.html "Pareto-scaled"

# A plain table of two columns, and no k.
expect 0 simulate dudoit2 -o plain
for start in random kmeans++ average early-single early-complete; do
    expect 0 cluster plain/data.tsv --method kmeans --start $start -o start --force --no-report
    has out "3 clusters"
done
for rule in "${rules[@]}"; do
    expect 0 choose-k plain/data.tsv --method "$rule" --max-k 4 -o "$rule"
    [[ $rule == hartigan ]] || equal "$(cat out)" $'k\t3'
    equal "$(cut -f 1 "$rule/choose-k.tsv" | xargs)" "k 1 2 3 4"
    has "$rule/figures/choose-k.svg" "<svg"
done
expect 0 simulate dudoit1 -o uniform
for rule in clest gap-pc; do
    expect 0 choose-k uniform/data.tsv --method $rule --max-k 4
    holds k "v == 1"
done

# The report, for genes and for samples.
expect 0 cluster sim/data.tsv --method hclust -k 3 -o hclust --force
has hclust/report.html "average linkage"
has hclust/figures/tree.svg "<svg"
awk 'BEGIN { print "gene\tliverA\tliverB\tliverC\tlungA\tlungB\tlungC"
    for (g = 1; g <= 30; g++) { printf "g%d", g
        for (s = 0; s < 6; s++) printf "\t%s", g == 7 * s ? "NA" : sin(g * (s < 3 ? 1 : 2)) + sin(g * s * 7) / 9
        print "" } }' >tissues.tsv
expect 0 cluster tissues.tsv --by samples --most-variable 10 --method pam -o tissues
has tissues/report.html liverB
printf 'sample\ttissue\nliverA\t1\nliverB\t1\nliverC\t1\nlungA\t2\nlungB\t2\nlungC\t2\n' >tissue-labels.tsv
expect 0 compare tissues/genes.tsv tissue-labels.tsv
holds adjusted_rand "v == 1"

# Unassigned genes, in each way. On a line at 0, 1, 10, 11 the widths are 19/21 and 17/19.
printf 'gene\tsize\na\t0\nb\t1\nc\t10\nd\t11\ne\t100\n' >line.tsv
printf 'gene\tcluster\na\tlow\nb\tlow\nc\thigh\nd\thigh\ne\t0\n' >line-labels.tsv
expect 0 validate line.tsv line-labels.tsv -o line
holds silhouette "(v - (19 / 21 + 17 / 19) / 2) ^ 2 < 1e-20"
has err "count the 1 unassigned not at all"
has line/silhouette.tsv $'e\tNA'
has line/figures/silhouette.svg "<svg"
printf 'cluster,gene\nlow,a\nlow,b\nhigh,c\nhigh,d\n' >labels-first.csv
expect 0 validate line.tsv labels-first.csv -o first
has first/figures/silhouette.svg ">high"
expect 0 validate line.tsv line-labels.tsv --unassigned alone
holds silhouette "(v - (19 / 21 + 17 / 19) * 2 / 5) ^ 2 < 1e-20"
expect 0 validate sim/data.tsv sim/labels.tsv --method tight-kmeans --k0 3 --k-stop 2 --hold-k0
holds figure_of_merit "v > 0 && v < 6"

expect 0 contest sim/data.tsv --labels sim/labels.tsv --sweeps 50 --warmup 50 -o contest
equal "$(cut -f 1 contest/contest.tsv | xargs)" "method bayes bayes-families ${methods[*]}"
has contest/figures/contest.svg "<svg"
expect 0 compare contest/partitions/tight-kmeans.tsv contest/partitions/pam.tsv
holds adjusted_rand "(v - $(awk '$1 == "pam" { print $11 }' contest/contest.tsv)) ^ 2 < 1e-10"
expect 0 compare contest/partitions/tight-kmeans.tsv sim/labels.tsv
holds adjusted_rand "(v - $(awk '$1 == "tight-kmeans" { print $6 }' contest/contest.tsv)) ^ 2 < 1e-10"
expect 0 contest plain/data.tsv --methods bayes,pam -o contest --force
has err "left out bayes"
equal "$(ls contest/partitions)" pam.tsv

# Tables with next to nothing in them give an answer or a refusal.
printf 'gene\tp\tq\n' | tee same.tsv >twins.tsv
for i in {1..12}; do
    printf 'g%d\t1\t2\n' "$i" >>same.tsv
    printf 'g%d\t0.%d\t2\n' "$i" $((i % 2 + 1)) >>twins.tsv
done
for method in kmeans pam cast; do
    expect 0 cluster same.tsv --method $method -k 3 -o few --force
    has err "found 1 cluster, not 3"
done
expect 0 cluster same.tsv --method hclust -k 3 -o few --force
expect 0 cluster twins.tsv --method tight-kmeans -o few --force
expect 2 cluster same.tsv --method gmm -o few --force
for rule in gap gap-pc silhouette ch kl hartigan; do
    expect 0 choose-k same.tsv --method $rule -o few
    holds k "v == 1"
    expect 0 choose-k twins.tsv --method $rule -o few
    holds k "v == 2"
done

# refused MESSAGE ARGUMENT..
refused() {
    expect 2 "${@:2}"
    has err "$1"
}
refused "give the method" cluster sim/data.tsv -o new
refused 'not "kmean"' cluster sim/data.tsv --method kmean -o new
refused "more than the 90 points" cluster sim/data.tsv --method pam -k 91 -o new
refused "not both" cluster sim/data.tsv --method cast -k 3 --threshold 0.5 -o new
refused "needs replicates" cluster plain/data.tsv --method pam --measure weighted -o new
refused "--force" cluster sim/data.tsv --method pam -k 2 -o pam
refused "--force" contest sim/data.tsv -o contest
refused 'not "mclust"' contest sim/data.tsv --methods pam,mclust -o new
refused "clest needs 3 points" choose-k line.tsv --method clest
refused "is not a gene of" validate sim/data.tsv line-labels.tsv
refused "has no option --noise" simulate dudoit1 --noise 1 -o new
cp sim/data.tsv pam/genes.tsv
refused "would replace the input" cluster pam/genes.tsv --method pam -o pam --force
[[ ! -e new ]] || fail "a refusal left a folder"
expect 0 cluster sim/data.tsv --method pam -k 3 --alpha 0.1 -o new --no-report
has err "--alpha has no effect on pam"

# Samples are the file's own columns, and the filters hold.
expect 0 cluster shuffled.tsv --by samples --method hclust -k 12 -o arrays --no-report
equal "$(cut -f 1 arrays/genes.tsv | xargs)" "$(header sim/data.tsv)"
expect 0 cluster sim/data.tsv --method pam -k 3 --top 50 -o top --no-report
equal "$(grep -c not_top top/genes.tsv)" 40

# Choices that the limits forced, and input that would mislead.
expect 0 cluster sim/data.tsv --method kmeans --max-k 2 -o capped --no-report
has err "k = 2 is the largest that was tried"
expect 2 report capped
has err "was made by cluster"
cp -r "$project/tests/store/format-1/interrupted/draws" capped
expect 2 report capped
has err "the run is not finished"
expect 0 cluster sim/data.tsv --columns 't0_*,t1_*,t2_*' --method kmeans -k 2 -o three --no-report
has err "z-scores of 3 values"
printf 'gene\tcluster\tnote\ng1\t\ta\ng2\t\tb\n' >blank.tsv
refused "every label is blank" compare blank.tsv sim/labels.tsv
