#!/usr/bin/env bash
# Builds C and C++ programs outside the checkout against an installed prefix, and runs them.
#   bindings/package/test.sh PREFIX
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
prefix=${1:?usage: bindings/package/test.sh PREFIX}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp "$here"/{CMakeLists.txt,own_gmp.c,wrapper.cpp} "$work"
cd "$work"
PKG_CONFIG_PATH=$(dirname "$(find "$prefix" -name nfgalois.pc)")
export PKG_CONFIG_PATH
libdir=$(pkg-config --variable=libdir nfgalois)

# run shared|static PROGRAM: runs it, and checks that it is linked as it claims to be.
run() {
    local linked=static
    if [[ $(readelf --dynamic "$2") == *'[libnfgalois.so.1]'* ]]; then linked=shared; fi
    [[ $linked == "$1" ]] || { echo "$2 is $linked" >&2 && exit 1; }
    LD_LIBRARY_PATH=$libdir "$2"
}

echo "package: find_package"
cmake -S . -B build -DCMAKE_PREFIX_PATH="$prefix" >/dev/null
cmake --build build >/dev/null
for program in own_gmp wrapper; do
    run shared "build/${program}_nfgalois"
    run static "build/${program}_nfgalois_static"
done

echo "package: pkg-config"
read -ra flags <<<"$(pkg-config --cflags nfgalois)"
read -ra shared <<<"$(pkg-config --libs nfgalois)"
read -ra static <<<"$(pkg-config --static --libs nfgalois)"
cc -c "${flags[@]}" own_gmp.c
c++ -std=c++17 -c "${flags[@]}" wrapper.cpp
cc own_gmp.o "${shared[@]}" -lgmp -o own_gmp
run shared ./own_gmp
c++ wrapper.o "${shared[@]}" -pthread -o wrapper
run shared ./wrapper
# Here the system's GMP is static too, and comes first.
cc -static own_gmp.o -lgmp "${static[@]}" -o own_gmp
run static ./own_gmp
c++ -static wrapper.o "${static[@]}" -o wrapper
run static ./wrapper

echo "package: symbols and the command"
strangers=$(nm --extern-only --defined-only --format=just-symbols "$libdir/libnfgalois.a" | grep -v '^nfg_' || true)
[[ -z $strangers ]] || { echo "the static library also defines: $strangers" >&2 && exit 1; }
[[ $("$prefix/bin/nfgalois" conj --json 'x^4 + 1') == *'"-x^3"'* ]]
"$prefix/bin/nfgalois" manpage | cmp - "$prefix/share/man/man1/nfgalois.1"
"$prefix/bin/nfgalois" completions bash | cmp - "$prefix/share/bash-completion/completions/nfgalois"
