"""Checks nfgalois on all of GALPOL: `init` with the group's id, or `conj` against PARI's."""

import argparse
import json
import subprocess
import sys
from typing import Any

from library import RELEASE
from pari import Gp

# With --conj, one row in this many is also tried after a Tschirnhaus transform.
TRANSFORM_STRIDE = 5


def rows(gp: Gp, largest: int) -> list[tuple[list[int], str]]:
    row = 'print([n, k, s], ";", galoisgetpol(n, k, s)[1])'
    lines = gp.lines(f"for(n = 1, {largest}, for(k = 1, galoisgetpol(n), for(s = 1, 2 - n % 2, {row})))")
    return [(json.loads(key), text) for key, text in (line.split(";") for line in lines)]


def answers(command: str, texts: list[str]) -> list[dict[str, Any]]:
    arguments = ["time", "-f", "Peak memory: %M KiB", str(RELEASE / "nfgalois"), command, "--json", "--threads", "1"]
    run = subprocess.run(arguments, input="\n".join(texts), stdout=subprocess.PIPE, text=True, check=False)
    return [json.loads(line) for line in run.stdout.splitlines()]


def sweep_init(gp: Gp, largest: int) -> list[list[int]]:
    table = rows(gp, largest)
    results = list(zip((key for key, _ in table), answers("init", [text for _, text in table]), strict=True))
    times = sorted(((answer.get("seconds", 0.0), key) for key, answer in results), reverse=True)
    print(f"{len(table)} rows in {sum(seconds for seconds, _ in times):.1f} s. The slowest:")
    print("; ".join(f"{key} {seconds:.2f} s" for seconds, key in times[:10]))
    named = answers("identify", [text for _, text in table])
    found = [(answer.get("order"), name.get("small_group")) for (_, answer), name in zip(results, named, strict=True)]
    return [key for (key, _), given in zip(table, found, strict=True) if given != (str(key[0]), key[:2])]


def sweep_conj(gp: Gp, largest: int) -> list[list[int]]:
    table = rows(gp, largest)
    gp.lines("setrand(1); transform(T) = my(U); until(issquarefree(U), U = charpoly(Mod(random(5*x^2), T))); U;")
    table += [(key, gp.value(f"transform({text})")) for key, text in table[1::TRANSFORM_STRIDE]]
    wrong = []
    for (key, text), answer in zip(table, answers("conj", [text for _, text in table]), strict=True):
        if gp.value(f"nfgaloisconj({text}) == [{', '.join(answer.get('conjugates', []))}]~") != "1":
            wrong.append(key)
    print(f"{len(table)} rows, transforms included.")
    return wrong


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--gp", default="gp", help="the command that starts gp, with its arguments")
    parser.add_argument("--conj", action="store_true", help="compare with nfgaloisconj, order included")
    parser.add_argument("--largest", type=int, help="the largest order (default 143, or 63 with --conj)")
    arguments = parser.parse_args()
    sweep, largest = (sweep_conj, 63) if arguments.conj else (sweep_init, 143)
    wrong = sweep(Gp(arguments.gp), arguments.largest or largest)
    print(f"Wrong: {wrong}" if wrong else "All are right.")
    sys.exit(bool(wrong))


if __name__ == "__main__":
    main()
