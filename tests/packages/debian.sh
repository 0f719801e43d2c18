# shellcheck shell=bash
# The Debian package works with only what it depends on, unpacked by a user who cannot install it.

mapfile -t depends < <(dpkg-deb --field "${products:?}"/*.deb Depends | tr ',' '\n' | awk '{ print $1 }')
make_jail dpkg "${depends[@]}"
jail_lacks gsl_version.h cairo.h
cp "$products"/*.deb jail/package.deb
cp ../table.tsv jail
jailed dpkg-deb --extract /package.deb /home/unpacked
jailed /home/unpacked/usr/bin/tightcourse run /table.tsv -o /home/results --figure-format all --quiet
same_results ../wanted jail/home/results
test -s jail/home/results/figures/overview.pdf
