#!/usr/bin/env bash
# The version is that of project() in CMakeLists.txt, from which the library and the Python package
# take it. These two files cannot compute it, and must repeat it.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"

version=$(sed -n 's/^project(tightcourse VERSION \([0-9.]*\).*/\1/p' "$project/CMakeLists.txt")
expect 0 --version
equal "$(cat out)" "tightcourse $version"
equal "$(grep '^Version:' "$project/bindings/r/DESCRIPTION")" "Version: $version"
equal "$(grep '^version:' "$project/CITATION.cff")" "version: $version"
