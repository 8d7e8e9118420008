"""Compares the header and a shared library with the record of the ABI, cmake/abi.txt.

Handles are opaque, so the ABI is the soname, the constants, the type names and the signatures.
"""

import argparse
import re
import subprocess
import sys
from pathlib import Path

from header import ROOT, Header, read_header

RECORD = ROOT / "cmake" / "abi.txt"


def describe(header: Header, library: Path) -> set[str]:
    dynamic = subprocess.check_output(["readelf", "--dynamic", library], text=True)
    lines = {f"soname {name}" for name in re.findall(r"\(SONAME\).*\[(.*)\]", dynamic)}
    lines |= {f"constant {name} = {value}" for name, value in header.constants.items()}
    lines |= {f"type {name} = {meaning}" for name, meaning in header.types.items()}
    for function in header.functions.values():
        parameters = ", ".join(parameter.type for parameter in function.parameters)
        lines.add(f"function {function.name}({parameters}) -> {function.result}")
    return lines


def export_faults(header: Header, library: Path) -> list[str]:
    listing = subprocess.check_output(["nm", "--dynamic", "--defined-only", library], text=True)
    exports = {line.split()[-1] for line in listing.splitlines()}
    undeclared = [f"exported, but not in the header: {name}" for name in sorted(exports - set(header.functions))]
    return undeclared + [f"not exported: {name}" for name in sorted(set(header.functions) - exports)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", type=Path, help="the shared library that CMake built")
    parser.add_argument("--header", type=Path, default=ROOT / "include" / "nfgalois.h")
    parser.add_argument("--update", action="store_true", help="record additions; a removal still fails")
    arguments = parser.parse_args()

    header = read_header(arguments.header)
    current, recorded = describe(header, arguments.library), set(RECORD.read_text().splitlines())
    faults = export_faults(header, arguments.library)
    faults += [f"removed or changed: {line}" for line in sorted(recorded - current)]
    if not arguments.update:
        faults += [f"not recorded (run this with --update): {line}" for line in sorted(current - recorded)]
    if faults:
        sys.exit("\n".join(faults))
    if arguments.update:
        RECORD.write_text("".join(f"{line}\n" for line in sorted(current)))


if __name__ == "__main__":
    main()
