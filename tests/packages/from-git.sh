# shellcheck shell=bash
# Each package installs in one command from a git URL, and works once the repository is gone.

mkdir repository r
cp -a "${project:?}"/{.gitignore,CMakeLists.txt,LICENSE,bindings,data,include,models,packaging,src} repository
quietly git -C repository init
quietly git -C repository add .
quietly git -C repository -c user.name=test -c user.email=test@example.invalid commit -m "Add the sources"

export R_LIBS=$PWD/r PYTHONPATH=$PWD/python
quietly Rscript -e "options(repos = character())
    remotes::install_git('file://$PWD/repository', subdir = 'bindings/r', upgrade = 'never')"
CC=$(R CMD config CC) CFLAGS=$(R CMD config CFLAGS) CPPFLAGS=$(R CMD config CPPFLAGS) \
    quietly /usr/bin/python3 -m pip install --no-build-isolation --no-deps --no-index --no-cache-dir \
    --target python "git+file://$PWD/repository#subdirectory=bindings/python"
rm -rf repository

quietly Rscript -e "tightcourse::tightcourse('../table.tsv', seed = 1, output = 'by-r', figure_format = 'pdf')"
quietly /usr/bin/python3 -c "import tightcourse; tightcourse.run('../table.tsv', output='by-python', figure_format='pdf')"
for results in by-r by-python; do
    same_results ../wanted $results
    test -s $results/figures/overview.pdf
done
