"""The values and the few functions of Julia's Base that the replay of the binding needs."""

import itertools
import math
import operator
import os
import struct
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import Any


class Symbol(str):
    pass


class Ref(list[Any]):
    pass


@dataclass
class Struct:
    """An instance of a struct, or a named tuple."""

    type: str
    fields: dict[str, Any]
    finalizers: list[Callable[[Any], Any]] = field(default_factory=list)


@dataclass
class Thrown(Exception):
    value: Struct


def throw(value: Struct) -> None:
    raise Thrown(value)


def isa(value: Any, name: str) -> bool:
    plain: dict[str, type] = {"AbstractString": str, "AbstractVector": list, "IO": list, "IdDict": dict}
    return isinstance(value, plain[name]) if name in plain else isinstance(value, Struct) and value.type == name


def index(value: Any, *at: Any) -> Any:
    if not at:
        assert isinstance(value, Ref)
        return value[0]
    if isinstance(value, Struct):
        return value.fields[at[0]]
    if isinstance(at[0], list):
        return [index(value, i) for i in at[0]]
    assert at[0] >= 1, "Julia counts from 1"
    return value[at[0] - 1]


def only(values: list[Any]) -> Any:
    (value,) = values
    return value


def finalize(value: Struct) -> None:
    while value.finalizers:
        value.finalizers.pop()(value)


def atomic_add(cell: Ref, amount: int) -> Any:
    """Returns the old value."""
    cell[0] += amount
    return cell[0] - amount


def get_or_make(make: Callable[[], Any], table: dict[int, Any], key: Any) -> Any:
    if id(key) not in table:
        table[id(key)] = make()
    return table[id(key)]


THREADS: dict[str, Any] = {
    "Atomic": lambda value: Ref([value]),
    "atomic_add!": atomic_add,
    "atomic_sub!": lambda cell, amount: atomic_add(cell, -amount),
}


def sprint(function: Callable[..., Any], value: Any) -> str:
    stream: list[str] = []
    function(stream, value)
    return "".join(stream)


PREFIXES: dict[str, Callable[[Any], Any]] = {"!": operator.not_, "-": operator.neg}
OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "^": operator.pow,
    "//": Fraction,
    "==": operator.eq,
    "!=": operator.ne,
    ">=": operator.ge,
}

BASE: dict[str, Any] = {
    "nothing": None,
    "C_NULL": 0,
    "ENV": Struct("EnvDict", dict(os.environ)),
    "Threads": Struct("Module", THREADS),
    "Iterators": Struct("Module", {"flatten": itertools.chain.from_iterable}),
    "Ref": lambda value: Ref([value]),
    "Vector": list,
    "BigInt": int,
    "Int64": int,
    "UInt64": int,
    "UInt8": int,
    "String": str,
    "Symbol": Symbol,
    "VersionNumber": lambda text: tuple(map(int, text.split("."))),
    "ArgumentError": lambda message: Struct("ArgumentError", {"msg": message}),
    "abs": abs,
    "all": lambda *given: all(map(*given) if len(given) == 2 else given[0]),
    "allequal": lambda values: len(set(values)) <= 1,
    "any": lambda test, values: any(map(test, values)),
    "big": int,
    "bytes2hex": lambda values: bytes(values).hex(),
    "collect": list,
    "convert": lambda kind, value: kind(value),
    "copy": list,
    "denominator": lambda value: value.denominator,
    "dirname": os.path.dirname,
    "factorial": math.factorial,
    "finalize": finalize,
    "findall": lambda test, values: [i for i, value in enumerate(values, 1) if test(value)],
    "first": lambda values: values[0],
    "get!": get_or_make,
    "haskey": lambda value, key: key in value.fields,
    "isempty": lambda values: len(values) == 0,
    "isequal": lambda a: lambda b: a == b,
    "isfile": os.path.isfile,
    "isnothing": lambda value: value is None,
    "join": lambda values, separator: separator.join(map(str, values)),
    "joinpath": os.path.join,
    "length": len,
    "map": lambda function, values: [function(value) for value in values],
    "maximum": max,
    "min": min,
    "mod": operator.mod,
    "numerator": lambda value: value.numerator,
    "occursin": lambda part, text: part in text,
    "only": only,
    "split": str.split,
    "parse": lambda kind, text, base: kind(text, base),
    "readchomp": lambda path: Path(path).read_text().removesuffix("\n"),
    "reinterpret": lambda _, words: list(struct.pack(f"<{len(words)}Q", *words)),
    "reverse": lambda values: values[::-1],
    "sign": lambda value: int(math.copysign(value != 0, value)),
    "sort": sorted,
    "sprint": sprint,
    "startswith": str.startswith,
    "string": lambda *values: "".join(map(str, values)),
    "throw": throw,
    "typemax": lambda _: 2**63 - 1,
    "unsafe_string": str,
    "yield": lambda: None,
    "zeros": lambda _, count: [0] * count,
    "zip": lambda *lists: list(zip(*lists, strict=True)),
}
