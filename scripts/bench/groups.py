#!/usr/bin/env python3
"""Times `nfgalois group` on each row of a table, on one thread, and checks the answers.

A table is tab-separated, with the column `polynomial` and any of `label`, `order`, `solvable` and
`field`, the value of `--over`. A file with no such heading has one polynomial a line. A changed form of
a row must get the answer of the row itself. Times are the processor time of the whole command.
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from typing import Any

from pari import Gp
from tables import read_table, table_parser

LABELLED_DEGREE = 31

FORMS = {
    "given": "f",
    "tschirnhaus": "my(g, k = 3); until(issquarefree(g), g = charpoly(Mod(Pol(vector(k++, i, random(9) - 4)), f))); g",
    "affine": "subst(f, x, (3*x + 1)/7)",
}

# The distinct cycle types of Frobenius at the first good primes.
CYCLE_TYPES = (
    "types(f, count) = my(found = List()); f /= content(f); my(d = poldisc(f) * pollead(f)); "
    "forprime(p = 2, , if(d % p, listput(found, vecsort(Vec(factormod(f, p, 1)[, 1]))); "
    "if(#found == count, break))); Set(found);"
)

# Whether nTk has each cycle type. Random elements and their powers show most, and the classes decide the rest.
HAS_TYPES = """
HasTypes := function(n, k, types)
    local group, TypeOf, i, g;
    group := TransitiveGroup(n, k);
    TypeOf := g -> SortedList(CycleLengths(g, [1..n]));
    for i in [1..200000] do
        g := PseudoRandom(group);
        SubtractSet(types, [TypeOf(g), TypeOf(g^2), TypeOf(g^3)]);
        if types = [] then return true; fi;
    od;
    return IsSubset(Set(ConjugacyClasses(group), c -> TypeOf(Representative(c))), types);
end;;
"""


@dataclass(frozen=True)
class Run:
    answer: dict[str, Any]
    seconds: float
    mebibytes: float


def run(command: list[str], polynomial: str) -> Run:
    with tempfile.TemporaryFile("w+") as text:
        text.write(polynomial)
        text.seek(0)
        with subprocess.Popen(command, stdin=text, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
            assert process.stdout
            printed, usage = process.stdout.read(), os.wait4(process.pid, 0)[2]
    return Run(json.loads(printed or "{}"), usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def faults(row: dict[str, str], answer: dict[str, Any]) -> list[str]:
    if "order" not in answer:
        return [str(answer.get("error", "no answer"))]
    columns = ["order", "solvable", *(["label"] if answer["degree"] <= LABELLED_DEGREE else [])]
    wrong = [key for key in columns if row.get(key) and row[key].lower() != str(answer.get(key)).lower()]
    return [f"{key} should be {row[key]}, not {answer.get(key)}" for key in wrong]


def misfits(labels: list[str], types: list[str]) -> list[str]:
    """The labels whose groups lack one of their cycle types, as GAP has them."""
    calls = [f'Print(HasTypes({a.replace("T", ", ")}, Set({b})), "\\n");' for a, b in zip(labels, types, strict=True)]
    program = "\n".join([HAS_TYPES, *calls])
    printed = subprocess.run(["gap", "-q", "-b"], input=program, capture_output=True, text=True, check=True).stdout
    return [label for label, verdict in zip(labels, printed.split(), strict=True) if verdict != "true"]


def report(runs: list[Run]) -> None:
    print("\n| degrees | rows | median, s | 99%, s | longest, s | peak MiB |\n|---|---|---|---|---|---|")
    for is_labelled in True, False:
        band = [one for one in runs if (one.answer["degree"] <= LABELLED_DEGREE) == is_labelled]
        if band:
            seconds, degrees = sorted(one.seconds for one in band), [one.answer["degree"] for one in band]
            times = f"{statistics.median(seconds):.3f} | {seconds[99 * len(band) // 100]:.2f} | {seconds[-1]:.2f}"
            peak = max(one.mebibytes for one in band)
            print(f"| {min(degrees)} to {max(degrees)} | {len(band)} | {times} | {peak:.0f} |")


def main() -> None:
    parser = table_parser(__doc__)
    parser.add_argument("--form", choices=FORMS, default="given", help="how to change each polynomial")
    parser.add_argument("--cutoff", default="60", help="the seconds allowed for a row")
    parser.add_argument("--slow", type=float, default=3, help="list the rows that take more seconds than this")
    parser.add_argument("--primes", type=int, default=0, help="check each label against so many cycle types")
    arguments = parser.parse_args()
    gp = Gp(arguments.gp)
    gp.lines(CYCLE_TYPES)
    gp.lines(f"form(f) = {FORMS[arguments.form]};")
    runs, labels, types, wrong = list[Run](), list[str](), list[str](), 0
    for number, row in list(enumerate(read_table(arguments.table), 1))[:: arguments.every]:
        command = [arguments.command, "group", "--json", "--threads", "1", "--time-limit", arguments.cutoff]
        command += ["--over", row["field"]] if row.get("field") else []
        polynomial = row["polynomial"]
        if arguments.form != "given":
            row = {key: str(value) for key, value in run(command, polynomial).answer.items()} | row
            polynomial = gp.value(f"form({polynomial})")
        result = run(command, polynomial)
        found, name = faults(row, result.answer), f"row {number} ({row.get('label') or result.answer.get('label')})"
        if found or result.seconds > arguments.slow:
            print(f"{name}, {result.seconds:.1f} s", *found, sep=": ", flush=True)
        wrong += bool(found)
        runs += [] if found else [result]
        if arguments.primes and result.answer.get("label"):
            labels.append(result.answer["label"])
            types.append(gp.value(f"types({polynomial}, {arguments.primes})"))
    for label in misfits(labels, types) if labels else []:
        wrong += 1
        print(f"{label} lacks a cycle type of its polynomial")
    report(runs)
    print(f"\n{wrong} wrong or unanswered")
    sys.exit(1 if wrong else 0)


if __name__ == "__main__":
    main()
