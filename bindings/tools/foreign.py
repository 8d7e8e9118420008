"""Calls into the library with the C types that a binding declares, and watches its handles."""

import ctypes
from collections.abc import Sequence
from typing import Any

from header import Function, read_header

# A declared type is one of these, with a "*" for a pointer to it. A handle is an "address".
CTYPES: dict[str, Any] = {
    "void": None,
    "int32_t": ctypes.c_int32,
    "int64_t": ctypes.c_int64,
    "uint64_t": ctypes.c_uint64,
    "double": ctypes.c_double,
    "string": ctypes.c_char_p,
    "address": ctypes.c_int64,
}


def plain_type(declared: str) -> str:
    """A type of the header in the terms of CTYPES."""
    base, depth = declared.removeprefix("const ").rstrip(" *"), declared.count("*")
    if base == "nfg_status":
        return "int32_t"
    if base == "char" or base.startswith("nfg_"):
        return ("string" if base == "char" else "address") + "*" * (depth - 1)
    return base + "*" * depth


class Library:
    """Fails on a wrong type, and on a handle that is freed, of the wrong kind, or never freed."""

    def __init__(self, path: str, address_type: str) -> None:
        self.library, self.header = ctypes.CDLL(path), read_header()
        self.address_type = address_type
        self.live: dict[int, str] = {}
        self.called: set[str] = set()
        self.pending_count = 0

    def call(self, name: str, result: str, types: Sequence[str], arguments: Sequence[Any]) -> Any:
        """A pointer argument is a list, which is updated in place."""
        function = self.header.functions[name]
        expected = [
            plain_type(parameter.type).replace("address", self.address_type) for parameter in function.parameters
        ]
        assert (result, list(types)) == (plain_type(function.result), expected), f"{name} is declared wrongly"
        raw = [self.lower(kind, argument) for kind, argument in zip(types, arguments, strict=True)]
        self.before(function, arguments)
        entry = self.library[name]
        entry.restype = CTYPES[result]
        answer = entry(*raw)
        for kind, argument, written in zip(types, arguments, raw, strict=True):
            if kind.endswith("*"):
                argument[:] = written
        self.pending_count += answer == self.header.constants["NFG_PENDING"]
        if answer == self.header.constants["NFG_OK"]:
            for parameter, cell in zip(function.outputs, arguments[len(function.inputs) :], strict=True):
                if parameter.is_handle:
                    self.live[cell[0]] = parameter.base
        return answer.decode() if result == "string" else answer

    @staticmethod
    def lower(kind: str, argument: Any) -> Any:
        if kind.endswith("*"):
            return (CTYPES[kind[:-1]] * len(argument))(*argument)
        value = CTYPES[kind](argument.encode() if kind == "string" else argument)
        assert kind == "string" or value.value == argument, f"{argument} does not fit {kind}"
        return value

    def before(self, function: Function, arguments: Sequence[Any]) -> None:
        self.called.add(function.name)
        for parameter, argument in zip(function.inputs, arguments, strict=False):
            if parameter.is_handle:
                assert self.live.get(argument) == parameter.base, f"{function.name} was given no live {parameter.base}"
                if function.name.endswith("_free"):
                    del self.live[argument]

    def finish(self, declared: set[str]) -> None:
        assert not self.live, f"never freed: {sorted(self.live.values())}"
        assert declared <= self.called, f"the tests never call {sorted(declared - self.called)}"
        assert self.pending_count > 0, "no call was long enough to be repeated"
        print(f"{len(self.called)} C functions replayed")
