# shellcheck shell=bash
# The wheel installs where there are only Python and pandas, and asks the system for glibc alone.

make_jail python3-pandas python3-pip
jail_lacks gcc 'libgsl*' 'libcairo*' 'liblapacke*' 'libgomp*' 'libminizip*'
rm -r jail/etc/fonts
cp "${products:?}"/*.whl ../table.tsv jail
quietly jailed python3 -m pip install --no-index --no-deps --target /home/python "/$(basename "$products"/*.whl)"
jailed env PYTHONPATH=/home/python python3 -c \
    "import tightcourse; tightcourse.run('/table.tsv', output='~/results', figure_format='all')
tightcourse.run('/table.tsv', output='~/mixed', model='mixed', sweeps=30, no_report=True)"
same_results ../wanted-mixed jail/home/mixed
same_results ../wanted jail/home/results
has jail/home/results/figures/overview.pdf LiberationSans
test -s jail/home/python/tightcourse/licences/gsl

files=(jail/home/python/tightcourse/{_bridge.so,libraries/*})
equal "$(objdump -p "${files[@]}" | awk '$1 == "NEEDED" && $2 !~ /^(tightcourse-|lib[cm][.]so|ld-linux)/')" ""
newest=$(objdump -T "${files[@]}" | grep -oP 'GLIBC_2[.]\K\d+' | sort -n | tail -n 1)
test -f jail/tightcourse-*-py3-none-manylinux_2_"$newest"_*.whl
