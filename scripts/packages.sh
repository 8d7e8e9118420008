# shellcheck shell=bash
# Installs what is missing on a Debian or Ubuntu machine. The other scripts read this file.

# need PACKAGE[:COMMAND]...: installs each package that is absent. A package that names a command
# counts as present when that command is on PATH, however it got there.
need() {
    local entry missing=()
    for entry in "$@"; do
        if [[ $entry == *:* ]]; then
            command -v "${entry#*:}" >/dev/null || missing+=("${entry%:*}")
        elif [[ $(dpkg-query -W -f '${db:Status-Status}' "$entry" 2>/dev/null) != installed ]]; then
            missing+=("$entry")
        fi
    done
    ((${#missing[@]} > 0)) || return 0

    local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300)
    ((EUID == 0)) || apt=(sudo "${apt[@]}")
    if ! command -v apt-get >/dev/null || ! command -v "${apt[0]}" >/dev/null; then
        echo "These packages are missing, by their Debian names: ${missing[*]}" >&2
        echo "Installing them takes apt-get, and root or sudo. Install them, and run this again." >&2
        return 1
    fi
    echo "Installing ${missing[*]}" >&2
    # Standard input and output belong to the command that the caller goes on to run.
    "${apt[@]}" update </dev/null >&2 || echo "The package lists could not all be refreshed." >&2
    "${apt[@]}" install -y --no-install-recommends "${missing[@]}" </dev/null >&2
}

# What building takes: Rust, and the tools that GMP's build runs.
need_build_tools() {
    command -v cargo >/dev/null || PATH=${CARGO_HOME:-$HOME/.cargo}/bin:$PATH
    if ! command -v cargo >/dev/null; then
        echo "nfgalois needs Rust 1.89 or later, and cargo is not on PATH. Install it with rustup." >&2
        return 1
    fi
    need build-essential:cc make:make m4:m4 diffutils:cmp
}
