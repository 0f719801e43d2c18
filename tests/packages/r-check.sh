# shellcheck shell=bash
# R's archive passes CRAN's and Bioconductor's checks, except for what needs a network or a real
# maintainer, and runs the code of the manual.

# With an empty repository, R looks nothing up.
mkdir -p repository/src/contrib
touch repository/src/contrib/PACKAGES
echo "options(repos = sapply(c('CRAN', 'BioCsoft', 'BioCann', 'BioCexp'), function(name) 'file://$PWD/repository'))" >profile.R
export R_CRAN_WEB=file://$PWD/repository R_CRAN_SRC=file://$PWD/repository
export R_PROFILE_USER=$PWD/profile.R R_LIBS=$PWD/tightcourse.Rcheck
cp "${products:?}"/tightcourse_*.tar.gz .

_R_CHECK_CRAN_INCOMING_REMOTE_=false _R_CHECK_SYSTEM_CLOCK_=false \
    R CMD check --as-cran --no-manual tightcourse_*.tar.gz >log 2>&1 || fail "$(tail -n 60 log)"
# The times of the examples depend on the machine's load.
if grep -vE '^Status|checking (examples|CRAN incoming).*NOTE' log | grep -qE 'NOTE|WARNING|ERROR'; then
    fail "$(cat log)"
fi
has tightcourse.Rcheck/tests/testthat.Rout "FAIL 0 | WARN 0 | SKIP 0"

Rscript "${project:?}/tests/packages/bioconductor.R" tightcourse_*.tar.gz >log 2>&1 || fail "$(cat log)"

ln -s "$project/data" data
code_in r "$project/docs/r-and-python.md" >page.R
quietly Rscript page.R
test -s Rplots.pdf
