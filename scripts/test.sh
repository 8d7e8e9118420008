#!/usr/bin/env bash
# Installs what is missing, and runs the linters and the tests.
#   scripts/test.sh [lint] [rust] [bindings] [python]    (default: all four)
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/packages.sh
source scripts/packages.sh

# The oracles of the tests, with their data, and the tools that the tests run.
need_test_tools() {
    need pari-gp:gp pari-galpol pari-galdata gap-core:gap gap-smallgrp gap-transgrp gap-primgrp
    need valgrind:valgrind qemu-user:qemu-x86_64 binutils:nm
    need groff-base:groff fish:fish zsh:zsh
}

# Puts ruff and mypy on PATH, in a virtual environment under target/.
need_python_tools() {
    local environment=$PWD/target/venv
    need python3:python3
    python3 -c 'import ensurepip' 2>/dev/null || need python3-venv
    if ! cmp -s scripts/requirements.txt "$environment/requirements.txt"; then
        python3 -m venv --clear "$environment"
        "$environment/bin/pip" install --quiet --disable-pip-version-check -r scripts/requirements.txt
        cp scripts/requirements.txt "$environment/"
    fi
    PATH=$environment/bin:$PATH
}

# on_files PATTERN COMMAND...: runs the command on the project's files whose paths match.
# The frozen copies in tests/first-release cannot be changed, so they are left out.
on_files() {
    find . \( -name target -o -name build -o -name .git -o -name frozen \) -prune -o -type f -print | sort |
        grep -E "$1" | xargs "${@:2}"
}

lint() {
    need shellcheck:shellcheck cppcheck:cppcheck
    need_python_tools
    # The minimal profile of rustup has neither.
    { cargo fmt --version && cargo clippy --version; } &>/dev/null || rustup component add rustfmt clippy
    cargo fmt --check
    local repeated
    repeated=$(grep -rhoP '^(pub(\(\w+\))? )?(struct|enum|trait|type) \K\w+' src | sort | uniq -d)
    [[ -z $repeated ]] || { echo "Two types in src/ have each of these names: $repeated" >&2 && return 1; }
    on_files '^\./fuzz/.*\.rs$' rustfmt --check --edition 2024
    cargo clippy --locked --all-targets -- -D warnings
    # A user of the library alone turns the command off.
    cargo check --locked --no-default-features --lib
    RUSTDOCFLAGS='-D warnings' cargo doc --locked --no-deps --lib
    on_files '\.py$' ruff check --no-cache
    on_files '\.py$' ruff format --no-cache --check
    # The tests of the Python package have no annotations.
    on_files '^\./(scripts|bindings/(tools|gp|python/(nfgalois|setup))).*\.py$' mypy --strict --cache-dir target/mypy
    on_files '\.sh$|^\./\.ci/run$' shellcheck --external-sources
    on_files '\.(c|cpp|hpp)$' cppcheck --quiet --error-exitcode=1 --inline-suppr \
        --enable=warning,performance,portability -Iinclude
}

rust() {
    need_test_tools
    cargo test --locked --no-fail-fast
}

bindings() {
    need_test_tools
    need_python_tools
    bindings/test.sh
}

python_package() {
    need_python_tools
    bindings/python/test.sh
}

(($# > 0)) || set -- lint rust bindings python
need_build_tools
for part in "$@"; do
    case $part in
    lint) lint ;;
    rust) rust ;;
    bindings) bindings ;;
    python) python_package ;;
    *)
        echo "usage: scripts/test.sh [lint] [rust] [bindings] [python]" >&2
        exit 2
        ;;
    esac
    echo "$part: passed, after $SECONDS s"
done
