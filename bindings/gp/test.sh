#!/usr/bin/env bash
# Runs scripts of bindings/gp/tests in a real gp. GP names another one, with its arguments.
#   bindings/gp/test.sh PATH/nfgalois.gp [functions] [structure] [host] [interrupt] [sweep]
set -euo pipefail
tests=$(cd "$(dirname "$0")/tests" && pwd)
binding=${1:?usage: bindings/gp/test.sh PATH/nfgalois.gp [SCRIPT...]}
shift
(($# > 0)) || set -- functions structure host interrupt
read -ra gp <<<"${GP:-gp}"

for script in "$@"; do
    echo "gp: $script"
    if [[ $script == interrupt ]]; then
        python3 "$tests/interrupt.py" "$binding" "${gp[@]}"
        continue
    fi
    # Without `recover`, any error ends gp. Only a script that was read to its end gives status 42.
    status=0
    { cat "$tests/common.gp" "$tests/$script.gp" && echo 'quit(42)'; } |
        "${gp[@]}" -q -f -D recover=0 -D colors=no -D debugmem=0 -D nbthreads=1 \
            -D parisize=32M -D parisizemax=2G "$binding" || status=$?
    ((status == 42))
done
