#!/usr/bin/env bash
# Folders depend one way only, and the program uses the public headers alone.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"

folders_used() {
    sed -n 's|^#include "\([a-z]*\)/.*|\1|p' "$project/src/$1"/*.[ch] | sort -u
}

allowed=" tightcourse "
layers=$(sed -n 's/^set(layers \(.*\))/\1/p' "$project/src/CMakeLists.txt")
for layer in $layers; do
    allowed+="$layer "
    for used in $(folders_used "$layer"); do
        [[ $allowed == *" $used "* ]] || fail "src/$layer uses src/$used, which comes after it"
    done
done
[[ $allowed == *" analysis "* ]] || fail "found no list of layers"
equal "$(folders_used cli | xargs)" "cli tightcourse"
