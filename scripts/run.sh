#!/usr/bin/env bash
# Installs what is missing, builds the command, and runs it with these arguments:
#   scripts/run.sh conj 'x^4 - 10*x^2 + 1'
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
# shellcheck source=scripts/packages.sh
source "$root/scripts/packages.sh"

need_build_tools
quiet=(--quiet)
if [[ ! -x ${CARGO_TARGET_DIR:-$root/target}/release/nfgalois ]]; then
    echo "The first build takes some minutes: it compiles and tests GMP, and then optimizes the library." >&2
    quiet=()
fi
exec cargo run "${quiet[@]}" --release --locked --manifest-path "$root/Cargo.toml" --bin nfgalois -- "$@"
