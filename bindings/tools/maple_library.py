"""The values and the few functions of Maple's library that the replay of the binding needs.

An expression sequence is a tuple, a list or a set is a list, and a record or a table is a dict.
"""

import json
import os
from collections import Counter
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import reduce
from typing import Any

Monomial = tuple[tuple[str, int], ...]


class Failure(Exception):
    """A Maple error: its format, and then its parameters."""


class Array(list[int]):
    datatype: str


class Polynomial:
    """Always expanded, and never constant. A name is a polynomial too."""

    def __init__(self, terms: dict[Monomial, Any]) -> None:
        self.terms = terms

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polynomial) and self.terms == other.terms

    def __repr__(self) -> str:
        return " + ".join(f"{c}*{monomial}" for monomial, c in self.terms.items())

    @property
    def name(self) -> str:
        ((((name, _),), _),) = self.terms.items()
        return name


def symbol(name: str) -> Polynomial:
    return Polynomial({((name, 1),): 1})


def terms(value: Any) -> dict[Monomial, Any]:
    if isinstance(value, Polynomial):
        return value.terms
    return {(): Fraction(value)}


def collect(summands: Iterable[tuple[Monomial, Any]]) -> Any:
    total: dict[Monomial, Any] = {}
    for monomial, c in summands:
        total[monomial] = total.get(monomial, 0) + c
    if any(monomial and c for monomial, c in total.items()):
        return Polynomial({monomial: c for monomial, c in total.items() if c})
    constant = total.get((), 0)
    return int(constant) if constant.denominator == 1 else constant


def add(*values: Any) -> Any:
    return collect(term for value in values for term in terms(value).items())


def multiply(a: Any, b: Any) -> Any:
    def product(m: Monomial, n: Monomial) -> Monomial:
        return tuple(sorted((Counter(dict(m)) + Counter(dict(n))).items()))

    return collect((product(m, n), c * d) for m, c in terms(a).items() for n, d in terms(b).items())


def power(base: Any, exponent: int) -> Any:
    return multiply(base, power(base, exponent - 1)) if exponent else 1


def indeterminates(f: Any) -> list[Polynomial]:
    return [symbol(name) for name in sorted({name for monomial in terms(f) for name, _ in monomial})]


def degree(f: Any) -> int:
    return max(sum(exponent for _, exponent in monomial) for monomial in terms(f))


def coefficients(f: Any, x: Polynomial) -> list[Any]:
    parts = [
        (dict(monomial).get(x.name, 0), tuple(pair for pair in monomial if pair[0] != x.name), value)
        for monomial, value in terms(f).items()
    ]
    top = max((k for k, _, _ in parts), default=-1)
    return [collect((rest, value) for k, rest, value in parts if k == wanted) for wanted in range(top + 1)]


def flatten(values: Iterable[Any]) -> tuple[Any, ...]:
    return tuple(part for value in values for part in (value if isinstance(value, tuple) else (value,)))


class Perm(dict[int, int]):
    """The image of each point, up to the last that is moved."""

    def __init__(self, given: list[Any]) -> None:
        if all(isinstance(cycle, list) for cycle in given):
            images = {a: b for cycle in given for a, b in zip(cycle, cycle[1:] + cycle[:1], strict=True)}
        else:
            images = dict(enumerate(given, 1))
        last = max((a for a, b in images.items() if a != b), default=0)
        super().__init__({a: images.get(a, a) for a in range(1, last + 1)})


# A RootOf acts as a name, under which its polynomial in _Z is kept here.
ROOTS: dict[str, Any] = {}


def substitute(equation: list[Any], f: Any) -> Any:
    old, new = equation
    return add(
        *(
            reduce(multiply, (power(new if name == old.name else symbol(name), k) for name, k in monomial), c)
            for monomial, c in terms(f).items()
        )
    )


def root_of(f: Any) -> Polynomial:
    (x,) = indeterminates(f)
    polynomial = substitute([x, symbol("_Z")], f)
    ROOTS[f"RootOf({polynomial})"] = polynomial
    return symbol(f"RootOf({polynomial})")


def record(*pairs: list[Any]) -> dict[str, Any]:
    assert all(isinstance(name, Polynomial) for name, _ in pairs), "the name of a field is a symbol"
    return {name.name: value for name, value in pairs}


def has_type(value: Any, kind: Any) -> bool:
    if kind == symbol("RootOf"):
        return any(value == symbol(name) for name in ROOTS)
    if isinstance(kind, Polynomial):
        return isinstance(value, {"string": str, "list": list, "set": list}[kind.name])
    if kind == ["list", symbol("posint")]:
        return isinstance(value, list) and all(isinstance(n, int) and n > 0 for n in value)
    name, _, variable = kind
    assert name == "polynom"
    return all(x in (variable if isinstance(variable, list) else [variable]) for x in indeterminates(value))


def array(bounds: range, option: list[Any]) -> Array:
    result = Array([0] * len(bounds))
    result.datatype = option[1]
    return result


ARITHMETIC: dict[str, Callable[[Any, Any], Any]] = {
    "+": add,
    "-": lambda a, b: add(a, multiply(-1, b)),
    "*": multiply,
    "/": lambda a, b: multiply(a, 1 / Fraction(b)),
    "^": power,
    "..": lambda a, b: range(a, b + 1),
    ">": lambda a, b: a > b,
    "::": lambda a, b: [a, b],
}

LIBRARY: dict[str, Any] = {
    "NULL": (),
    "true": True,
    "false": False,
    "FAIL": None,
    "infinity": float("inf"),
    "integer": {4: "int32_t", 8: "int64_t"},
    "float": {8: "double"},
    "Array": array,
    "GroupTheory": {
        "Generators": lambda group: group["generators"],
        "PermDegree": len,
        "PermutationGroup": lambda generators: {"generators": generators},
    },
    "Perm": Perm,
    "PolynomialTools": {"CoefficientList": coefficients},
    "Record": record,
    "RootOf": root_of,
    "StringTools": {"Split": str.split},
    "cat": lambda *texts: "".join(texts),
    "degree": degree,
    "denom": lambda value: value.denominator,
    "eval": lambda value: value,
    "evalf": float,
    "expand": lambda value: value,
    "getenv": lambda name: os.environ.get(name) or (),
    "indets": lambda f, _: indeterminates(f),
    "indices": lambda table, _: tuple(table),
    "irem": lambda a, b: a % b,
    "map": lambda function, values: list(flatten(function(value) for value in values)),
    "max": lambda *values: max(values),
    "member": lambda value, values: value in values,
    "min": lambda *values: min(values),
    "nops": len,
    "numer": lambda value: value.numerator,
    "op": lambda *given: ROOTS[given[1].name] if len(given) == 2 else tuple(given[0]),
    "parse": json.loads,
    "printf": lambda text: print(text, end=""),
    "select": lambda test, values: [value for value in values if test(value)],
    "sort": sorted,
    "sprintf": lambda form, value: form % value,
    "subs": substitute,
    "table": dict,
    "type": has_type,
    "zip": lambda function, a, b: [function(*pair) for pair in zip(a, b, strict=True)],
}
