#!/usr/bin/env bash
# Every tightcourse command in the manual must work, on the small files of fixtures/.
# shellcheck source=tests/support/cli.sh
source "$(dirname "$0")/../support/cli.sh"

tightcourse() {
    "$program" "$@"
}

fence='```'
ran=0
for page in "$project"/README.md "$project"/docs/*.md; do
    mkdir "$scratch/${page##*/}"
    cd "$scratch/${page##*/}"
    cp -r "$project"/tests/docs/fixtures/* .
    ln -s "$project/data" data
    while read -r line; do
        (eval "$line") >out 2>err </dev/null || fail "${page##*/}: $line: $(cat err)"
        ran=$((ran + 1))
    done < <(sed -n "/^${fence}sh\$/,/^$fence\$/p" "$page" | sed ':a; /\\$/ { N; s/\\\n//; ba }' | grep '^tightcourse ')

    while read -r link; do
        [[ -e $(dirname "$page")/$link ]] || fail "${page##*/} links to $link, which is not there"
    done < <(grep -oP '\]\((?!https?:|#)\K[^)#]+' "$page")
done
((ran > 20)) || fail "found only $ran commands"
