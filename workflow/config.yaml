# Paths are taken from the folder that snakemake is started in.
program: tightcourse
results: results
# The number of jobs that sample. Each runs one long chain. For a genome, add --max-chains 32 to
# the options: the jobs then share that many short ones.
chains: 4
# Options of "tightcourse sample", for every data set.
options: --seed 1

# Each has a table, and may have options of its own, and inputs: files that it reads but that no
# option names.
data_sets:
  alpha:
    table: data/spellman-alpha.tsv
  alpha-periodic:
    table: data/spellman-alpha.tsv
    options: --model periodic --set period=64
