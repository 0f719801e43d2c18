# shellcheck shell=bash
# The wheel passes the package's tests, and runs the code of the manual and of its own guide.

quietly /usr/bin/python3 -m pip install --no-index --no-deps --target python "${products:?}"/*.whl
export PYTHONPATH=$PWD/python
quietly /usr/bin/python3 -m pytest -q -p no:cacheprovider "${project:?}/bindings/python/tests"

ln -s "$project/data" data
for page in docs/r-and-python.md bindings/python/README.md; do
    code_in python "$project/$page" >page.py
    quietly /usr/bin/python3 page.py
    test -s overview.png
    rm overview.png
done
