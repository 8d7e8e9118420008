#!/usr/bin/env bash
# Builds the first release's programs against today's library, runs them, and checks their answers.
#   tests/first-release/test.sh PREFIX CARGO_OUTPUT
# PREFIX holds the installed package. CARGO_OUTPUT is the folder, such as target/debug, that holds libnfgalois.rlib.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
usage='usage: tests/first-release/test.sh PREFIX CARGO_OUTPUT'
prefix=$(realpath "${1:?$usage}")
cargo_output=$(realpath "${2:?$usage}")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$here/../.."

fail() {
    echo "first release: $1" >&2
    exit 1
}

release=75619d8e192249ce39179ae80495ea152eb3c332
if git cat-file -e "$release" 2>/dev/null; then
    echo "first release: the copies are exact"
    mkdir "$work/original"
    git archive "$release" examples/automorphisms.c bindings/package/{CMakeLists.txt,own_gmp.c,wrapper.cpp} \
        include src/bin | tar -x -C "$work/original"
    diff -r "$work/original" "$here/frozen" || fail "a frozen file was changed"
else
    echo "first release: this checkout lacks its commit, so the copies were NOT compared with it."
fi

echo "first release: find_package, and the C and C++ programs"
build=$work/build
cmake -S "$here" -B "$build" -DCMAKE_PREFIX_PATH="$prefix" >/dev/null
cmake --build "$build" >/dev/null
export LD_LIBRARY_PATH=$prefix/lib
for program in "$build"/package/{wrapper,own_gmp}_nfgalois{,_static} "$build/wrapper_with_old_header"; do
    "$program" || fail "$program failed"
done
gp -q -f -D colors=no <<<"foreach(nfgaloisconj($(tail -n 1 examples/degree21.txt)), s, print(s))" >"$work/conjugates"
for program in "$build"/example{,_with_old_header}; do
    "$program" | diff "$work/conjugates" - || fail "$program does not agree with gp"
    [[ $(readelf --dynamic "$program") == *'[libnfgalois.so.1]'* ]] || fail "old programs ask for libnfgalois.so.1"
done

echo "first release: the command"
CARGO_PKG_VERSION=0.1.0 rustc --edition 2024 "$here/frozen/src/bin/nfgalois/main.rs" -o "$work/nfgalois" \
    --extern nfgalois="$cargo_output/libnfgalois.rlib" -L dependency="$cargo_output/deps"
for command in $("$work/nfgalois" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p'); do
    grep -q "^\$ nfgalois $command " "$here/answers.txt" || fail "answers.txt does not try $command"
done
sed -n 's/^\$ //p' "$here/answers.txt" | while read -r line; do
    echo "\$ $line"
    PATH=$work:$PATH bash -c "$line" </dev/null 2>&1 || echo "(exit status $?)"
done | sed 's/,"seconds":[0-9.]*//' | diff "$here/answers.txt" - || fail "the command's answers have changed"
