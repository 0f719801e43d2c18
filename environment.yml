# All that a build from source needs, for those without root:
#   conda env create -f environment.yml && conda activate tightcourse
name: tightcourse
channels:
  - conda-forge
dependencies:
  - c-compiler
  - cmake>=3.18
  - make
  - pkg-config
  - gsl
  - liblapacke
  - zlib
  # For PDF and PNG figures.
  - cairo
  - fonts-conda-forge
  # For xlsx files.
  - expat
  - minizip
  # For the Python package.
  - python>=3.9
  - pip
  - numpy
  - pandas
  - matplotlib-base
