#!/usr/bin/env bash
# Installs the package into a temporary prefix, and tests it and every binding from there.
# scripts/test.sh calls this, with the Python packages of scripts/requirements.txt on PATH.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/packages.sh
source scripts/packages.sh
need cmake:cmake pkg-config:pkg-config g++:c++ binutils:readelf libpari-dev libgmp-dev pari-gp:gp pari-galpol pari-galdata
export PYTHONDONTWRITEBYTECODE=1

# Cargo's profile and folder are those of the other tests, so the library is built once.
target=${CARGO_TARGET_DIR:-$PWD/target}
prefix=$(mktemp -d)
trap 'rm -rf "$prefix"' EXIT
cmake -S . -B "$target/cmake" -DNFGALOIS_CARGO_PROFILE=dev -DNFGALOIS_CARGO_TARGET_DIR="$target" -DNFGALOIS_GP=ON \
    -DCMAKE_INSTALL_LIBDIR=lib -DCMAKE_C_FLAGS='-Wall -Wextra -Werror' >/dev/null
cmake --build "$target/cmake"
cmake --install "$target/cmake" --prefix "$prefix" >/dev/null
export NFGALOIS_LIBRARY=$prefix/lib/libnfgalois.so

echo "ABI: the record holds, and would notice a changed signature or a removal"
python3 bindings/tools/abi.py "$NFGALOIS_LIBRARY"
for damage in 's/int64_t threads/int32_t threads/' '/^void nfg_text_free/d'; do
    sed "$damage" include/nfgalois.h >"$prefix/damaged.h"
    complaint=$(python3 bindings/tools/abi.py "$NFGALOIS_LIBRARY" --header "$prefix/damaged.h" 2>&1 || true)
    [[ $complaint == *"removed or changed"* ]]
done

bindings/package/test.sh "$prefix"
tests/first-release/test.sh "$prefix" "$target/debug"
python3 bindings/tools/linking.py "$prefix"
python3 bindings/tools/examples.py c docs/c.md cc -std=c99 -Wall -Wextra -Werror -I"$prefix/include" "$NFGALOIS_LIBRARY" -Wl,-rpath,"$prefix/lib"
python3 bindings/tools/examples.py cpp docs/install.md c++ -std=c++17 -I"$prefix/include" "$NFGALOIS_LIBRARY" -Wl,-rpath,"$prefix/lib"

bindings/gp/test.sh "$prefix/share/nfgalois/nfgalois.gp"
python3 bindings/tools/examples.py gp docs/gp.md gp -q -f -D colors=no "$prefix/share/nfgalois/nfgalois.gp"

python3 bindings/tools/generate.py --check
echo "Julia and Maple: the declarations are current, and the replays pass"
env -u NFGALOIS_LIBRARY python3 bindings/tools/replay_julia.py "$prefix/share/nfgalois/julia"
python3 bindings/tools/replay_maple.py
if command -v julia >/dev/null; then
    package=$prefix/share/nfgalois/julia
    env -u NFGALOIS_LIBRARY julia --threads=2 --project="$package" "$package/test/runtests.jl" --without-hecke
    echo "Julia's extensions were not run: Pkg.test() installs Hecke, and runs them."
else
    echo "julia is not on PATH: its binding was not run in it."
fi
if command -v maple >/dev/null; then
    output=$(cd "$prefix/share/nfgalois/maple" && maple -q -e2 test.mpl </dev/null)
    echo "$output"
    [[ $output == *"All tests passed."* ]]
else
    echo "maple is not on PATH: its binding was not run in it."
fi
