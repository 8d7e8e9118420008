#!/usr/bin/env python3
"""Times `nfgalois group` against PARI's polgalois, on one thread, degree by degree.

A table is tab-separated, with the columns `label` and `polynomial`. Both sides repeat each row, so
that neither is timed cold, and both answers are checked against the label. With `--digits`, rows
are first given long coefficients, in each of several ways.
"""

import argparse
import json
import shlex
import statistics
import subprocess
import sys
from pathlib import Path

from tables import ROOT, read_table

PARI_DEGREE = 11
TABLE_DEGREE = 15
RUNS = 5

# Degrees 2 and 3 take microseconds, and gp repeats them thousands of times: so do we.
SHORT_RUNS = 2000

# gp's clock counts milliseconds, so a row is repeated until it has taken this many.
PARI_MILLISECONDS = 40

# Ways to give f of degree n coefficients of about d digits, in gp. `draw(k)` is a number of k digits.
# The first three are changes of variable. The others change the generator, and cannot be undone so.
LENGTHENINGS = {
    "shifted": "subst(f, x, x + draw(d\\n))",
    "scaled": "subst(f, x, (draw(d\\n)*x + draw(d\\n))/draw(d\\n))",
    "Moebius": "numerator(subst(f, x, (draw(d\\n)*x + draw(d\\n))/(draw(d\\n)*x + draw(d\\n))))",
    "Tschirnhaus": "charpoly(element())",
    "quotient": "charpoly(element()/element())",
}


def labelled_rows(path: Path) -> list[tuple[str, str]]:
    """The label and the polynomial of each row up to degree 15."""
    rows = [(row["label"], row["polynomial"]) for row in read_table(path)]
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


def lengthened(gp: list[str], rows: list[tuple[str, str]], form: str, digits: int) -> list[tuple[str, str]]:
    """The rows after one of `LENGTHENINGS`."""
    script = (
        f"d = {digits}; draw(k) = 10^max(k - 1, 0) + random(9*10^max(k - 1, 0));\n"
        "element() = Mod(draw(d\\n)*x^2 + draw(d\\n)*x + draw(d\\n), f);\n"
        f"grow() = my(g); n = poldegree(f); until(poldegree(g) == n && issquarefree(g), g = {form}); "
        "print(g/content(g));\n"
    ) + "".join(f"f = {polynomial}; grow()\n" for _, polynomial in rows)
    return [(label, line) for (label, _), line in zip(rows, output_lines(gp, script), strict=True)]


def time_long(gp: list[str], command: str, table: list[tuple[str, str]], digits: int, most: int) -> None:
    """Prints a line for each degree and lengthening, on `most` rows that end with A_n and S_n."""
    print("| degree | form | rows | polgalois, mean | nfgalois, mean | worst | 1 ms behind | furthest behind |")
    print("|---|---|---|---|---|---|---|---|")
    for n in sorted({degree(label) for label, _ in table if degree(label) > 3}):
        rows = [row for row in table if degree(row[0]) == n]
        rows = rows[:-2][:: -(-len(rows[:-2]) // max(most - 2, 1)) or 1] + rows[-2:]
        for name, form in LENGTHENINGS.items():
            long = lengthened(gp, rows, form, digits)
            ours, labels, peer, behind = time_ours(command, long), [row[0] for row in long], "none", " | "
            if n <= PARI_DEGREE:
                theirs = time_pari(gp, long)
                gaps = [a - b for a, b in zip(ours, theirs, strict=True)]
                peer = f"{statistics.mean(theirs):.3g}"
                behind = "{} | {:.3g} ({})".format(sum(gap > 1 for gap in gaps), *max(zip(gaps, labels, strict=True)))
            worst = "{:.4g} ({})".format(*max(zip(ours, labels, strict=True)))
            cells = f"{len(rows)} | {peer} | {statistics.mean(ours):.3g} | {worst} | {behind}"
            print(f"| {n} | {name} | {cells} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path, nargs="?", default=ROOT / "tests/data/transitive-samples.tsv")
    parser.add_argument("--command", default=str(ROOT / "target/release/nfgalois"))
    parser.add_argument("--gp", default="gp", help="the command that starts gp, with its arguments")
    parser.add_argument("--digits", type=int, help="lengthen the coefficients to about this many digits")
    parser.add_argument("--rows", type=int, default=8, help="with --digits, the most rows of each degree")
    arguments = parser.parse_args()
    gp = [*shlex.split(arguments.gp), "-q", "-f", "-D", "parisize=256M", "-D", "nbthreads=1"]
    table = labelled_rows(arguments.table)

    print("PARI", output_lines(gp, 'print(strjoin(version()[1..3], "."))\n')[0], "against nfgalois, in milliseconds\n")
    if arguments.digits:
        time_long(gp, arguments.command, table, arguments.digits, arguments.rows)
        return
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
