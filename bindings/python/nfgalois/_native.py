"""Calls to the C library. ctypes releases the GIL during each."""

import ctypes
import os
import sys
import threading
from array import array
from collections.abc import Callable, Iterable, Mapping
from ctypes import byref, c_char_p, c_double, c_int32, c_int64, c_void_p
from functools import partial
from operator import index
from pathlib import Path
from types import MethodType
from typing import Any, TypedDict

from . import _errors
from ._declarations import DECLARATIONS

NAME = "libnfgalois.dylib" if sys.platform == "darwin" else "libnfgalois.so"
library = ctypes.CDLL(str(Path(__file__).parent / "binaries" / NAME))
library.nfg_version.restype = library.nfg_error_message.restype = library.nfg_text_string.restype = c_char_p

PENDING = 9

# A long call returns to Python this often, so that the handler of Ctrl-C can run.
WAIT_MILLISECONDS = 20


class Options(TypedDict, total=False):
    """The keyword options of every call that can be slow. One that is absent or None has its default."""

    threads: int | None
    time_limit: float | None
    memory_limit: int | None
    degree_limit: int | None
    coefficient_limit: int | None
    nesting_limit: int | None
    text_limit: int | None
    splitting_limit: int | None
    effort: int | None


class Handle(c_void_p):
    """An object of the library, which is freed with this one. Each kind has a subclass."""


HANDLES: dict[str, type[Handle]] = {}


def handle_type(kind: str) -> type[Handle]:
    if kind not in HANDLES:
        free = getattr(library, f"nfg_{kind}_free")
        free.restype = None
        # This finalizer runs no Python code. A Ctrl-C that arrived in such code would be printed, and then ignored.
        HANDLES[kind] = type(kind, (Handle,), {"__del__": property(partial(MethodType, free))})
    return HANDLES[kind]


Integers = handle_type("integers")


def number(value: int) -> c_int64:
    if not -(1 << 63) <= index(value) < 1 << 63:
        raise _errors.BadInputError("an index or a limit must fit in 64 bits")
    return c_int64(index(value))


def string(text: str) -> bytes:
    if "\0" in text:
        raise _errors.BadInputError("the text holds a null character")
    try:
        return text.encode()
    except UnicodeEncodeError:
        raise _errors.BadInputError("the text holds a lone surrogate, which is no character") from None


def format_number(name: str, formats: Mapping[str, int]) -> int:
    if name not in formats:
        raise _errors.BadInputError(f"{name!r} is no format: these are {', '.join(formats)}")
    return formats[name]


def address(words: "array[int]") -> c_void_p:
    return c_void_p(words.buffer_info()[0])


def to_integers(values: Iterable[int]) -> Handle:
    """They cross in sign and words, never as decimal text."""
    integers, sizes, words, handle = [index(value) for value in values], array("q"), array("Q"), Integers()
    for integer in integers:
        size = (integer.bit_length() + 63) // 64
        sizes.append(-size if integer < 0 else size)
        words.frombytes(abs(integer).to_bytes(8 * size, "little"))
    if sys.byteorder == "big":
        words.byteswap()
    sizes.append(0)
    words.append(0)
    counts = c_int64(len(integers)), c_int64(len(words) - 1)
    check(library.nfg_integers_from_words(address(sizes), counts[0], address(words), counts[1], byref(handle)))
    return handle


def from_integers(handle: Handle) -> list[int]:
    count = c_int64()
    check(library.nfg_integers_count(handle, byref(count)))
    small = array("q", bytes(8 * count.value + 8))
    if library.nfg_integers_to_int64(handle, address(small), count) == 0:
        return small.tolist()[:-1]
    integers, size = [], c_int64()
    for place in map(c_int64, range(count.value)):
        check(library.nfg_integers_get_size(handle, place, byref(size)))
        words = array("Q", bytes(8 * abs(size.value) + 8))
        check(library.nfg_integers_get_words(handle, place, address(words), c_int64(len(words))))
        if sys.byteorder == "big":
            words.byteswap()
        integers.append(int.from_bytes(words, "little") * (-1 if size.value < 0 else 1))
    return integers


def check(status: int) -> None:
    if status == 0:
        return
    error = _errors.BY_STATUS.get(status, _errors.InternalError)(library.nfg_error_message().decode())
    value, factor = c_int64(), handle_type("polynomial")()
    if isinstance(error, _errors.BadInputError) and library.nfg_error_column(byref(value)) == 0:
        error.column = value.value
    elif isinstance(error, _errors.NotGaloisError) and library.nfg_error_prime(byref(value)) == 0:
        error.prime = value.value
    elif isinstance(error, _errors.ReducibleError) and library.nfg_error_factor(byref(factor)) == 0:
        error.factor = call("nfg_polynomial_to_text", factor, {})
    raise error


class Settings:
    """The handles for some keyword options. Only the main thread has signal handlers, so only it has a job."""

    def __init__(self, options: Mapping[str, Any], is_main: bool) -> None:
        self.options = call("nfg_options_new")
        for key, value in options.items():
            if key not in Options.__annotations__:
                raise TypeError(f"{key!r} is no option: these are {', '.join(Options.__annotations__)}")
            if value is not None:
                argument = c_double(value) if key == "time_limit" else number(value)
                check(getattr(library, f"nfg_options_set_{key}")(self.options, argument))
        self.job = call("nfg_job_new", WAIT_MILLISECONDS) if is_main else None
        call("nfg_options_set_job", self.options, self.job)


# The settings of the last call, by thread. A call takes them out while it runs, so no other can meet its job.
idle: dict[int, tuple[Mapping[str, Any], Settings]] = {}
os.register_at_fork(after_in_child=idle.clear)


def long_call(function: Callable[..., int], before: list[Any], options: Mapping[str, Any], after: list[Any]) -> int:
    thread = threading.get_ident()
    last = idle.pop(thread, None)
    is_known = last is not None and last[0] == options
    settings = (
        last[1] if last and is_known else Settings(options, threading.current_thread() is threading.main_thread())
    )
    try:
        while (status := function(*before, settings.options, *after)) == PENDING:
            pass
    except BaseException:
        # Freeing the job cancels its call, and waits for the end of it.
        settings.job = None
        raise
    if settings.job:
        idle[thread] = (options, settings)
    return status


def same(value: Any) -> Any:
    return value


INPUTS: dict[str, Callable[[Any], Any]] = {
    "int64_t": number,
    "int32_t": c_int32,
    "char": string,
    "integers": to_integers,
}
OUTPUTS: dict[str, tuple[Callable[[], Any], Callable[[Any], Any]]] = {
    "int64_t": (c_int64, lambda cell: cell.value),
    "int32_t": (c_int32, lambda cell: cell.value != 0),
    "integers": (Integers, from_integers),
    "text": (handle_type("text"), lambda cell: library.nfg_text_string(cell).decode()),
}


def bind(name: str) -> Callable[..., Any]:
    """The C function with its inputs as arguments, the options among them as a mapping, and its outputs as the result."""
    function, (inputs, outputs) = getattr(library, name), DECLARATIONS[name]
    is_long = inputs[-1:] == ["settings"]
    converters = [(place, INPUTS[kind]) for place, kind in enumerate(inputs) if kind in INPUTS]
    writers = [OUTPUTS.get(kind) or (handle_type(kind), same) for kind in outputs]

    def run(arguments: tuple[Any, ...], after: list[Any]) -> None:
        before = list(arguments)
        for place, convert in converters:
            before[place] = convert(before[place])
        if status := long_call(function, before, before.pop(), after) if is_long else function(*before, *after):
            check(status)

    def with_one_output(*arguments: Any) -> Any:
        make, read = writers[0]
        cell = make()
        run(arguments, [byref(cell)])
        return read(cell)

    def with_outputs(*arguments: Any) -> Any:
        cells = [make() for make, _ in writers]
        run(arguments, [byref(cell) for cell in cells])
        return [read(cell) for (_, read), cell in zip(writers, cells, strict=True)]

    return with_one_output if len(outputs) == 1 else with_outputs


bound: dict[str, Callable[..., Any]] = {}


def call(name: str, *arguments: Any) -> Any:
    return (bound.get(name) or bound.setdefault(name, bind(name)))(*arguments)


def small_polynomial(coefficients: Any) -> Handle | None:
    """The quick way in, for integers that fit in a word. `array` alone would also take a residue class for one."""
    if set(map(type, coefficients)) != {int}:
        return None
    try:
        words, handle = array("q", coefficients), POLYNOMIAL()
    except OverflowError:
        return None
    return None if library.nfg_polynomial_from_int64(address(words), c_int64(len(words)), byref(handle)) else handle


POLYNOMIAL = handle_type("polynomial")
