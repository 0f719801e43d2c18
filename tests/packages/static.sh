# shellcheck shell=bash
# The static program does the whole job as the only program of a system, without even /tmp or /dev.

tar -xzf "${products:?}"/tightcourse-*-linux-*.tar.gz
folder=$(echo tightcourse-*)
for package in cairo fonts-liberation2 gcc glibc gsl lapack; do
    compgen -G "$folder/share/doc/tightcourse/licences/$package*" >/dev/null || fail "no licence of $package"
done
has "$folder/share/doc/tightcourse/licences/LGPL-2.1" "LESSER GENERAL PUBLIC LICENSE"

mkdir -p jail/home
cp "$folder/bin/tightcourse" ../table.tsv "${project:?}/tests/formats/book.xlsx" jail
jailed /tightcourse run /table.tsv -o /home/results --figure-format all --quiet 2>err
equal "$(grep -i font err)" ""
same_results ../wanted jail/home/results
has jail/home/results/report.html "$(sed -n '2s/\t.*//p' ../table.tsv)"
has jail/home/results/figures/overview.svg "<text"
has jail/home/results/figures/overview.png IHDR
has jail/home/results/figures/overview.pdf LiberationSans
jailed /tightcourse run /table.tsv -o /home/mixed --model mixed --sweeps 30 --no-report >out 2>err
same_results ../wanted-mixed jail/home/mixed
jailed /tightcourse inspect /book.xlsx --sheet Expression >out

# OpenMP prints a line for each thread. The vector code is there only if it can be chosen.
OMP_DISPLAY_AFFINITY=true OMP_AFFINITY_FORMAT="team of %N" program=jail/tightcourse \
    expect 0 run ../table.tsv -o threads --threads 2 --sweeps 20 --no-report
cat out err >both
has both "team of 2"
if [[ $(uname -m) == x86_64 ]]; then
    objdump -d jail/tightcourse | grep -cE 'vfmadd[0-9]+p[sd].*%zmm' >/dev/null || fail "there is no AVX-512 code"
fi
