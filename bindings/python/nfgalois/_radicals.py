"""Solving by radicals."""

from __future__ import annotations

import importlib
import re
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from ._native import Options, call, format_number
from ._polynomials import KindOver, Polynomial, read_maybe_over
from ._stored import Result, begin, stored

if TYPE_CHECKING:
    from typing_extensions import Unpack

FORMULAS = {"gp": 0, "sympy": 1, "mathematica": 2, "latex": 3}

# A notebook shows no longer formula than this.
MOST_SHOWN = 20_000

# Python converts no more than 640 decimal digits, under its strictest setting.
SAFE_DIGITS = 600


class Radical(NamedTuple):
    """`name` to the power `index`, a prime, is `radicand`, an expression in the earlier radicals."""

    name: str
    index: int  # type: ignore[assignment]
    radicand: str


def integer(digits: str) -> int:
    half = len(digits) // 2
    return (
        int(digits) if len(digits) <= SAFE_DIGITS else integer(digits[:-half]) * int(10**half) + integer(digits[-half:])
    )


def evaluate(text: str, number: Callable[[int], Any], value_of: Callable[[str], Any]) -> Any:
    """An expression of the library, in another system's numbers."""
    tokens = ["", *re.findall(r"\w+|\S", text)[::-1]]

    def power() -> Any:
        token = tokens.pop()
        if token == "-":
            return -power()
        value = expression() if token == "(" else number(integer(token)) if token.isdigit() else value_of(token)
        if token == "(":
            tokens.pop()
        if tokens[-1] == "^":
            tokens.pop()
            value **= int(tokens.pop())
        return value

    def product() -> Any:
        value = power()
        while tokens[-1] in ("*", "/"):
            value = value * power() if tokens.pop() == "*" else value / power()
        return value

    def expression() -> Any:
        value = product()
        while tokens[-1] in ("+", "-"):
            value = value + product() if tokens.pop() == "+" else value - product()
        return value

    return expression()


class Solution(Result):
    """The roots of a polynomial in radicals, as far as it is solvable. They are right for every choice of branches.
    It counts as true if the polynomial is solvable."""

    _choices = ("radicals", "roots")
    _shown = ("radicals", "roots", "obstacles")

    @stored
    def is_solvable(self) -> bool:
        """Whether every root has an expression."""
        return bool(call("nfg_solution_is_solvable", self._handle))

    @stored
    def obstacles(self) -> list[str]:
        """The simple groups that keep the other roots from having one."""
        return str(call("nfg_solution_obstacles", self._handle)).split()

    @stored
    def radicals(self) -> list[Radical]:
        """The radicals, each defined by the earlier ones."""
        count = call("nfg_solution_radical_count", self._handle)
        return [Radical(*call("nfg_solution_radical", self._handle, k)) for k in range(count)]

    @stored
    def roots(self) -> list[str]:
        """One expression for each distinct root of the solvable factors."""
        return [
            call("nfg_solution_root", self._handle, k) for k in range(call("nfg_solution_root_count", self._handle))
        ]

    def __bool__(self) -> bool:
        return self.is_solvable

    def approximations(self, **options: Unpack[Options]) -> list[complex]:
        """Each root to ten digits, for the principal branches. Over a number field, the value of its generator
        follows. The digits are not proved, and a part beyond the range of a float becomes infinite or 0."""
        lines = call("nfg_solution_approximations", self._handle, options).splitlines()
        return [complex(line.replace(" ", "").replace("*I", "j").replace("I", "1j")) for line in lines]

    def export(
        self,
        format: Literal["gp", "sympy", "mathematica", "latex"],
        *,
        nested: bool = False,
        **options: Unpack[Options],
    ) -> str:
        """The roots as text for another system. If `nested`, each radical is written out wherever it occurs."""
        return str(call("nfg_solution_export", self._handle, format_number(format, FORMULAS), bool(nested), options))

    def _in(self, number: Callable[[int], Any], symbol: Callable[[str], Any]) -> list[Any]:
        values: dict[str, Any] = {}

        def value_of(name: str) -> Any:
            return values[name] if name in values else symbol(name)

        for name, index, radicand in self.radicals:
            values[name] = evaluate(radicand, number, value_of) ** (number(1) / number(index))
        return [evaluate(root, number, value_of) for root in self.roots]

    def to_sympy(self) -> list[Any]:
        """The roots as expressions of SymPy, with the principal branches."""
        sympy = importlib.import_module("sympy")
        return self._in(sympy.Integer, sympy.Symbol)

    def to_sage(self) -> list[Any]:
        """The roots in Sage's symbolic ring, with the principal branches."""
        ring = importlib.import_module("sage.symbolic.ring").SR
        return self._in(ring, ring.var)

    def _repr_latex_(self) -> str | None:
        length = sum(map(len, self.roots)) + sum(len(radical.radicand) for radical in self.radicals)
        return f"$${self.export('latex')}$$" if self.is_solvable and length <= MOST_SHOWN else None


def solve(f: Polynomial, /, *, over: Polynomial | None = None, **options: Unpack[Options]) -> Solution:
    """Solves any nonconstant polynomial by radicals, or its solvable factors.

    >>> solve("x^2 - x - 1")
    Solution(radicals=[Radical(name='r1', index=2, radicand='5')], roots=['(1 + r1)/2', '(1 - r1)/2'], obstacles=[])
    """
    handle, kind = read_maybe_over(f, over, options)
    found = call("nfg_solve_over" if isinstance(kind, KindOver) else "nfg_solve", handle, options)
    return Solution._of(found, kind, begin("solve", f, options, over))
