#!/usr/bin/env python3
"""Checks `nfgalois conj`, `abelian`, `nilpotent`, `centre` and `group` against tables of polynomials.

A table is tab-separated, with the column `polynomial` and any of `automorphisms`, `abelian`,
`nilpotent`, `centre` and `order`; an empty cell is not checked. A centre counts as right only if it
is proved. With --galpol, the table is made from GALPOL, and GAP gives the answers.
"""

import argparse
import csv
import json
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]

Row = dict[str, str]

# For each column: the command, and the field of its answer.
QUESTIONS = {
    "automorphisms": (["conj"], "automorphisms"),
    "abelian": (["abelian"], "abelian"),
    "nilpotent": (["nilpotent"], "nilpotent"),
    "centre": (["centre"], "order"),
    "order": (["group"], "order"),
}


def lines_of(command: list[str], text: str) -> list[str]:
    return subprocess.run(command, input=text, stdout=subprocess.PIPE, text=True, check=False).stdout.splitlines()


def read_table(path: Path) -> list[Row]:
    lines = [line for line in path.read_text().splitlines() if not line.startswith("#")]
    return list(csv.DictReader(lines, delimiter="\t"))


def galpol_table(largest_order: int) -> list[Row]:
    """Both signatures of every group, where there are two."""
    row = 'print(n, ";", k, ";", galoisgetpol(n, k, s)[1])'
    script = f"for(n = 1, {largest_order}, for(k = 1, galoisgetpol(n), for(s = 1, 2 - n % 2, {row})))\n"
    fields = [line.split(";") for line in lines_of(["gp", "-q", "-f"], script)]
    groups = [[int(order), int(index)] for order, index, _ in fields]
    answer = 'Print(IsAbelian(g), " ", IsNilpotent(g), " ", Size(Centre(g)), "\\n")'
    answers = lines_of(["gap", "-q", "-b"], f"for id in {groups} do g := SmallGroup(id); {answer}; od; QUIT;\n")
    return [
        {"name": f"({order}, {index})", "polynomial": polynomial}
        | dict(zip(["abelian", "nilpotent", "centre"], line.split(), strict=True))
        for (order, index, polynomial), line in zip(fields, answers, strict=True)
    ]


def check_column(program: Path, rows: list[Row], column: str) -> int:
    """Prints a summary, and returns the number of wrong or missing answers."""
    rows = [row for row in rows if row.get(column)]
    if not rows:
        return 0
    arguments, field = QUESTIONS[column]
    lines = lines_of([str(program), *arguments, "--json"], "".join(row["polynomial"] + "\n" for row in rows))
    wrong, times = 0, []
    for row, answer in zip(rows, map(json.loads, lines), strict=True):
        name = row.get("name") or row.get("label") or row["polynomial"][:40]
        times.append((answer.get("seconds", 0.0), name))
        if str(answer.get(field)).lower() != row[column] or not answer.get("proved", True):
            wrong += 1
            print(f"  {name}: {column} should be {row[column]}, but the answer is {str(answer)[:200]}")
    total, (longest, slowest) = sum(seconds for seconds, _ in times), max(times)
    print(f"  {column}: {len(rows) - wrong} of {len(rows)} right in {total:.2f} s; slowest {slowest}, {longest:.3f} s")
    return wrong


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*", type=Path)
    parser.add_argument("--galpol", type=int, metavar="ORDER", help="also check GALPOL up to this order")
    parser.add_argument("--columns", nargs="+", choices=list(QUESTIONS), default=list(QUESTIONS))
    parser.add_argument("--program", type=Path, default=ROOT / "target/release/nfgalois")
    arguments = parser.parse_args()
    tables = {path.name: read_table(path) for path in arguments.tables}
    if arguments.galpol:
        tables["GALPOL"] = galpol_table(arguments.galpol)
    if not tables or not all(tables.values()):
        parser.error("there is nothing to check")
    program, wrong = arguments.program.resolve(), 0
    for name, rows in tables.items():
        print(name, flush=True)
        wrong += sum(check_column(program, rows, column) for column in arguments.columns)
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
