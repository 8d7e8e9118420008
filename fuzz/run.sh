#!/usr/bin/env bash
# Builds a fuzz target with the stable toolchain and a C++ compiler, and runs it. It fails at the first fault, and
# saves the input in fuzz/artifacts/. To repeat that fault, give the saved file in place of the seconds.
#   fuzz/run.sh calls|parse SECONDS|FILE [FLAGS OF LIBFUZZER...]
set -euo pipefail
usage='usage: fuzz/run.sh calls|parse SECONDS|FILE [FLAGS OF LIBFUZZER...]'
name=${1:?$usage}
task=${2:?$usage}
here=$(cd "$(dirname "$0")" && pwd)
case $name in
calls) flags=(-max_len=128 -len_control=0) ;;
parse) flags=(-dict="$here/parse.dict") ;;
*) echo "$usage" >&2 && exit 2 ;;
esac

# These counters tell libFuzzer which branches an input takes. Naming the target keeps them out of build scripts.
counters=-Cpasses=sancov-module
for option in level=4 inline-8bit-counters pc-table trace-compares; do
    counters+=" -Cllvm-args=-sanitizer-coverage-$option"
done
host=$(rustc --print host-tuple)
RUSTFLAGS=$counters cargo build --manifest-path "$here/Cargo.toml" --target-dir "$here/target" --target "$host" \
    --release --bin "$name"
program=$here/target/$host/release/$name

if [[ ! $task =~ ^[0-9]+$ ]]; then exec "$program" "${@:3}" "$task"; fi
mkdir -p "$here/corpus/$name" "$here/artifacts"
exec "$program" "${flags[@]}" -max_total_time="$task" -timeout=60 -artifact_prefix="$here/artifacts/$name-" "${@:3}" \
    "$here/corpus/$name"
