# shellcheck shell=bash
# On an OpenBLAS with threads of its own, R and Python give the program's results, and the host keeps
# its threads. This uses what from-git.sh installed. The whole example is large enough for OpenBLAS
# to use its threads.

unpack_openblas
folder=$(echo "$PWD"/openblas/usr/lib/*/openblas-pthread)
table=${project:?}/data/spellman-alpha.tsv
export LD_LIBRARY_PATH=$folder R_LD_LIBRARY_PATH=$folder:/usr/lib/R/lib
export R_LIBS=../from-git/r PYTHONPATH=../from-git/python

for model in adaptive mixed; do
    OPENBLAS_NUM_THREADS=1 expect 0 run "$table" -o "$model" --model "$model" --sweeps 30 --no-report
    OPENBLAS_NUM_THREADS=2 quietly Rscript -e "stopifnot(grepl('openblas', extSoftVersion()[['BLAS']]))
        tightcourse::tightcourse('$table', model = '$model', sweeps = 30, seed = 1, output = 'r-$model', no_report = TRUE)"
    OPENBLAS_NUM_THREADS=2 quietly /usr/bin/python3 -c "import ctypes, tightcourse
threads = ctypes.CDLL('libopenblas.so.0').openblas_get_num_threads
before = threads()
tightcourse.run('$table', model='$model', sweeps=30, output='python-$model', no_report=True)
assert threads() == before"
    same_results "$model" "r-$model"
    same_results "$model" "python-$model"
done
