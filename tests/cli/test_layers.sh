#!/usr/bin/env bash
# Folders depend one way only, and so do files. The program uses the public headers alone.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"
export LC_ALL=C

# Prints "FILE HEADER" for each include of a header of ours.
includes() {
    (cd "$project/src" && grep -r --include='*.[ch]' '^#include "' -- *) | sed 's/:#include "\(.*\)".*/ \1/'
}

# The table of options joins the settings of all layers, also of those that come after it.
folders_used() {
    includes | grep -v '^options/settings.h .*/settings.h$' | sed -n "s|^$1/.* \(.*\)/.*|\1|p" | sort -u
}

allowed=" tightcourse "
layers=$(sed -n '/^set(layers/,/)/{s/set(layers//;s/)//;p}' "$project/src/CMakeLists.txt")
for layer in $layers; do
    allowed+="$layer "
    for used in $(folders_used "$layer"); do
        [[ $allowed == *" $used "* ]] || fail "src/$layer uses src/$used, which comes after it"
    done
done
[[ $allowed == *" jobs/run "* ]] || fail "found no list of layers"
equal "$(folders_used cli | xargs)" "cli tightcourse"

# A build folder keeps the objects of sources that are gone, so those are passed over.
objects=()
for object in "$(dirname "$program")"/src/CMakeFiles/*.dir/{*,*/*}/*.c.o; do
    file=${object##*.dir/}
    if [[ -f $project/src/${file%.o} ]]; then
        objects+=("$object")
    fi
done

# Prints "SYMBOL FILE" for the symbols that nm selects with these options.
symbols() {
    nm -A -P "$@" "${objects[@]}" | sed 's|.*[.]dir/\(.*\)[.]c[.]o: \([^ ]*\) .*|\2 \1|' | sort -u
}

symbols --defined-only --extern-only >defined
symbols --undefined-only >used
has defined "tc_run_create jobs/run/"

# A source and its header count as one file, which uses what it includes and what it links to.
{
    includes | sed 's/[.][ch]\b//g' | grep -v ' tightcourse/'
    join used defined | cut -d' ' -f2,3
} >uses
tsort uses >/dev/null 2>circle || fail "files use each other in a circle: $(cat circle)"

# Prints "FUNCTION FILE" for each function that a private header declares.
declared() {
    (cd "$project/src" && grep -r --include='*.h' '^[a-z]' -- *) | grep -v ':\(static\|typedef\)' |
        sed -n 's/^\(.*\)[.]h:[a-z0-9_ ]*[ *]\([a-z0-9_]*\)(.*/\2 \1/p' | sort -u
}

declared >declarations
has declarations "tc_run_new jobs/run/run"
strays=$(join declarations defined | awk '$2 != $3 { print $1 " is in " $3 ".c, not " $2 ".c;" }')
[[ -z $strays ]] || fail "a header declares what another file defines: $strays"
