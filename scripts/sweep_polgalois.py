#!/usr/bin/env python3
"""Checks `nfgalois group` and `nfgalois subfields` against tables of polynomials, to degree 15.

A table is tab-separated, with the column `polynomial` and any of `label`, `order`, `solvable` and
`subfields`; an empty cell is not checked. Each row is run as it is, after a Tschirnhaus transform and
after x -> (3x + 1)/7. Then products of rows with small groups are checked against PARI's nfsplitting.
"""

import argparse
import csv
import json
import random
import subprocess
import sys
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
GP = ["gp", "-q", "-f", "-D", "parisize=256M", "-D", "parisizemax=2G", "-D", "debugmem=0"]
TABLE_DEGREE = 15

# nfsplitting grows slow when the orders of the factors' groups multiply to more than this.
SPLITTING_DEGREE = 36

FORMS = {
    "as given": "f",
    "Tschirnhaus": "my(g, k = 3); f /= gcd(f, f'); "
    "until(issquarefree(g), g = charpoly(Mod(Pol(vector(k++, i, random(9) - 4)), f))); g",
    "(3x + 1)/7": "subst(f, x, (3*x + 1)/7)",
}


def output_lines(command: list[str], lines: list[str]) -> list[str]:
    text = "".join(f"{line}\n" for line in lines)
    return subprocess.run(command, input=text, capture_output=True, text=True, check=False).stdout.splitlines()


def ask(command: str, question: str, polynomials: list[str]) -> list[dict[str, Any]]:
    return [json.loads(line) for line in output_lines([command, question, "--json"], polynomials)]


def read_table(path: Path) -> list[dict[str, str]]:
    lines = [line for line in path.read_text().splitlines() if not line.startswith("#")]
    rows = list(csv.DictReader(lines, delimiter="\t"))
    degrees = output_lines(GP, [f"print(poldegree({row['polynomial']}))" for row in rows])
    return [row | {"degree": n} for row, n in zip(rows, degrees, strict=True) if int(n) <= TABLE_DEGREE]


def check_rows(command: str, rows: list[dict[str, str]], form: str) -> int:
    """Prints each wrong cell, and counts them."""
    polynomials = output_lines(GP, [f"form(f) = {form};", *(f"print(form({row['polynomial']}))" for row in rows)])
    answers = ask(command, "group", polynomials)
    counted = [i for i, row in enumerate(rows) if row.get("subfields")]
    for i, answer in zip(counted, ask(command, "subfields", [polynomials[i] for i in counted]), strict=True):
        answers[i]["subfields"] = len(answer.get("subfields", []))
    wrong = 0
    for row, polynomial, answer in zip(rows, polynomials, answers, strict=True):
        for column in ("label", "order", "solvable", "subfields"):
            if row.get(column) and str(answer.get(column)).lower() != row[column].lower():
                print(f"{polynomial}: {column} should be {row[column]}, not {answer.get(column, answer)}")
                wrong += 1
    return wrong


def check_products(command: str, rows: list[dict[str, str]], count: int) -> int:
    """The same for `count` random products of two or three rows."""
    orders = [int(answer["order"]) for answer in ask(command, "group", [row["polynomial"] for row in rows])]
    small = [(row, order) for row, order in zip(rows, orders, strict=True) if 2 * order <= SPLITTING_DEGREE]
    chooser, products = random.Random(1), list[str]()
    for _ in range(1000 * count if small else 0):
        factors = chooser.choices(small, k=chooser.choice([2, 3]))
        degree, order = 0, 1
        for row, factor_order in factors:
            degree, order = degree + int(row["degree"]), order * factor_order
        if len(products) < count and degree <= TABLE_DEGREE and order <= SPLITTING_DEGREE:
            products.append("*".join(f"({row['polynomial']})" for row, _ in factors))
    script = [f"f = {product}; print(poldegree(nfsplitting(f/gcd(f, f'))))" for product in products]
    wrong = 0
    for product, degree_text, answer in zip(
        products, output_lines(GP, script), ask(command, "group", products), strict=True
    ):
        if answer.get("order") != degree_text:
            print(f"{product}: order should be {degree_text}, not {answer.get('order', answer)}")
            wrong += 1
    print(f"products: {len(products)} checked, {wrong} wrong")
    return wrong


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", type=Path, nargs="+")
    parser.add_argument("--command", default=str(ROOT / "target/release/nfgalois"))
    parser.add_argument("--products", type=int, default=100, help="how many products to check")
    arguments = parser.parse_args()
    rows, total = [row for table in arguments.tables for row in read_table(table)], 0
    for name, form in FORMS.items():
        wrong = check_rows(arguments.command, rows, form)
        print(f"{name}: {len(rows)} rows, {wrong} wrong cells", flush=True)
        total += wrong
    total += check_products(arguments.command, rows, arguments.products)
    sys.exit(total > 0)


if __name__ == "__main__":
    main()
