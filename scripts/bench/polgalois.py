#!/usr/bin/env python3
"""Times `nfgalois group` against PARI's polgalois, on one thread, degree by degree.

A table is tab-separated, with the columns `label` and `polynomial`. Both sides repeat each row, so
that neither is timed cold, and both answers are checked against the label.
"""

import argparse
import csv
import json
import shlex
import statistics
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PARI_DEGREE = 11
TABLE_DEGREE = 15
RUNS = 5

# Degrees 2 and 3 take microseconds, and gp repeats them thousands of times: so do we.
SHORT_RUNS = 2000

# gp's clock counts milliseconds, so a row is repeated until it has taken this many.
PARI_MILLISECONDS = 40


def read_table(path: Path) -> list[tuple[str, str]]:
    """The label and the polynomial of each row up to degree 15."""
    lines = [line for line in path.read_text().splitlines() if not line.startswith("#")]
    rows = [(row["label"], row["polynomial"]) for row in csv.DictReader(lines, delimiter="\t")]
    return [row for row in rows if degree(row[0]) <= TABLE_DEGREE]


def degree(label: str) -> int:
    return int(label.partition("T")[0])


def output_lines(command: list[str], text: str) -> list[str]:
    return subprocess.run(command, input=text, capture_output=True, text=True, check=True).stdout.splitlines()


def time_ours(command: str, rows: list[tuple[str, str]]) -> list[float]:
    """Milliseconds for each row: the median of its runs."""
    count = SHORT_RUNS if degree(rows[0][0]) <= 3 else RUNS
    text = "".join(f"{polynomial}\n" * count for _, polynomial in rows)
    answers = [json.loads(line) for line in output_lines([command, "group", "--json", "--threads", "1"], text)]
    runs = [answers[start : start + count] for start in range(0, len(answers), count)]
    for (label, _), run in zip(rows, runs, strict=True):
        if any(answer["label"] != label for answer in run):
            sys.exit(f"nfgalois gave {run[0]['label']} for {label}")
    return [1000 * statistics.median(answer["seconds"] for answer in run) for run in runs]


def time_pari(gp: list[str], rows: list[tuple[str, str]]) -> list[float]:
    """Milliseconds for each row: the mean of the last of batches that double."""
    script = (
        "default(new_galois_format, 1);\n"
        "clock(f) = my(runs = 1/2, spent, g); "
        f"until(spent >= {PARI_MILLISECONDS}, runs *= 2; gettime(); for(i = 1, runs, g = polgalois(f)); "
        'spent = gettime()); print(poldegree(f), "T", g[3], " ", spent, " ", runs);\n'
    ) + "".join(f"clock({polynomial})\n" for _, polynomial in rows)
    times = []
    for (label, _), line in zip(rows, output_lines(gp, script), strict=True):
        found, spent, runs = line.split()
        if found != label:
            sys.exit(f"polgalois gave {found} for {label}")
        times.append(int(spent) / int(runs))
    return times


def hard_cases(gp: list[str], polynomial: str) -> list[str]:
    """Two polynomials of the same field with 50-digit coefficients: a monic one, and its reverse.

    9T27 at that size is the hardest case of Rybowicz and Lenzinger, who do not print their polynomial.
    """
    script = (
        f"f = {polynomial}; size(g) = #digits(normlp(Vec(g/content(g))));\n"
        "grow(form) = my(k = 1, g); until(size(g) >= 50, k += 1 + k\\9; g = form(k)); print(g/content(g));\n"
        "grow(k -> charpoly(Mod(x^2 + k*x + 1, f)))\n"
        "grow(k -> polrecip(charpoly(Mod(x^2 + k*x + 1, f))))\n"
    )
    return output_lines(gp, script)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path, nargs="?", default=ROOT / "tests/data/transitive-samples.tsv")
    parser.add_argument("--command", default=str(ROOT / "target/release/nfgalois"))
    parser.add_argument("--gp", default="gp", help="the command that starts gp, with its arguments")
    arguments = parser.parse_args()
    gp = [*shlex.split(arguments.gp), "-q", "-f", "-D", "parisize=256M", "-D", "nbthreads=1"]
    table = read_table(arguments.table)

    print("PARI", output_lines(gp, 'print(strjoin(version()[1..3], "."))\n')[0], "against nfgalois, in milliseconds\n")
    print("| degree | rows | polgalois, mean | nfgalois, mean | ratio | median | worst |")
    print("|---|---|---|---|---|---|---|")
    for n in sorted({degree(label) for label, _ in table}):
        rows = [row for row in table if degree(row[0]) == n]
        ours = time_ours(arguments.command, rows)
        mean, (worst, (label, _)) = statistics.mean(ours), max(zip(ours, rows, strict=True))
        peer = statistics.mean(time_pari(gp, rows)) if n <= PARI_DEGREE else None
        versus = f"{peer:.3g} | {mean:.3g} | {peer / mean:.1f}" if peer else f"none | {mean:.3g} | "
        print(f"| {n} | {len(rows)} | {versus} | {statistics.median(ours):.3g} | {worst:.4g} ({label}) |", flush=True)

    print("\n| 9T27 with 50-digit coefficients | polgalois | nfgalois |\n|---|---|---|")
    base = next(polynomial for label, polynomial in table if label == "9T27")
    for name, polynomial in zip(["monic", "with a 50-digit leading one"], hard_cases(gp, base), strict=True):
        rows = [("9T27", polynomial)]
        print(f"| {name} | {time_pari(gp, rows)[0]:.4g} | {time_ours(arguments.command, rows)[0]:.4g} |", flush=True)


if __name__ == "__main__":
    main()
