# shellcheck shell=bash
# R's archive installs where there are only R, a compiler, zlib and LAPACK, once GSL is in a prefix
# like conda's. It then loads without that prefix being active, and says what it cannot do.

make_jail r-base-core gcc libc6-dev make ccache zlib1g-dev liblapack-dev
jail_lacks cmake pkgconf 'libgsl*' lapacke.h cairo.h expat.h unzip.h
cp "${products:?}"/tightcourse_*.tar.gz jail/package.tar.gz
cp ../table.tsv "${project:?}/tests/formats/book.xlsx" jail
mkdir -p jail/home/{.R,library} jail/conda/{include,lib}
cp -r "$CCACHE_DIR" jail/home/ccache
cp "$R_MAKEVARS_USER" jail/home/.R/Makevars
install=(CCACHE_DIR=/home/ccache CCACHE_NOHASHDIR=1 CCACHE_SLOPPINESS=locale
    R CMD INSTALL --no-docs -l /home/library /package.tar.gz)

if jailed env "${install[@]}" >log 2>&1; then
    fail "the package was built without GSL"
fi
for advice in "apt-get install libgsl-dev" "dnf install gsl-devel" "brew install gsl" "conda-forge gsl"; do
    has log "$advice"
done

cp -r /usr/include/gsl jail/conda/include
cp -P /usr/lib/*/libgsl*.so* jail/conda/lib
jailed env CONDA_PREFIX=/conda "${install[@]}" >log 2>&1 || fail "$(cat log)"
has log "compiling file 21 of"
has log "apt-get install pkg-config libcairo2-dev"

cat >jail/job.R <<'END'
fit <- tightcourse::tightcourse("/table.tsv", seed = 1, output = "~/results")
tightcourse::tightcourse("/table.tsv", seed = 1, output = "~/mixed", model = "mixed", sweeps = 30)
pdf("~/overview.pdf")
plot(fit)
try(tightcourse::prepare_table("/book.xlsx"))
tightcourse::save_run(fit, "~/again", figure_format = "pdf")
END
jailed env R_LIBS=/home/library Rscript /job.R >log 2>&1 || fail "$(cat log)"
same_results ../wanted jail/home/results
same_results ../wanted-mixed jail/home/mixed
test -s jail/home/results/report.html -a -s jail/home/results/figures/overview.svg
has log "cannot read xlsx files"
has log "cannot write PDF figures"
