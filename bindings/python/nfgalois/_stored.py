"""Results, and their pickles.

A pickle is the call `nfgalois.restore(version, checksum, data)`. There `data` is itself a pickle, of the name of the
class, the values of all its properties, and its recipe: the calls that gave it. Version 1 differs from version 2 in the
`FORMER_NAMES`, and in that it holds a `Record` as a bare call of its class.
"""

# Python 3.10 has neither typing.Self nor typing.Never.
# ruff: noqa: PYI019, PYI050

import copy
import io
import pickle
import sys
import zlib
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, ClassVar, Generic, NoReturn, TypeVar

from ._errors import StoredResultError
from ._native import Handle
from ._polynomials import Keywords, Kind, Polynomials, system_of

VERSION = 2
FORMER_NAMES = {"Lattice": "Subfields", "permutations": "generator_permutations"}

T = TypeVar("T")
R = TypeVar("R", bound="Result")


def detached(value: Any) -> Any:
    """An equal value that shares nothing which can be changed in place."""
    if isinstance(value, (int, str, Result)) or value is None:
        return value
    if isinstance(value, (list, tuple)):
        entries = [entry if type(entry) is int else detached(entry) for entry in value]
        if isinstance(value, list):
            return Polynomials(entries) if isinstance(value, Polynomials) else entries
        return getattr(value, "_make", tuple)(entries)
    match system_of(value):
        case "flint":
            return type(value)(value)
        case "cypari2":
            return copy.copy(value)
    return value


class stored(Generic[T]):
    """A property that is computed once, and goes into pickles. Each reading gives a copy."""

    def __init__(self, compute: Callable[[Any], T]) -> None:
        self.compute, self.name, self.__doc__ = compute, compute.__name__, compute.__doc__

    def original(self, result: Any) -> T:
        values: dict[str, T] = result.__dict__
        if self.name not in values:
            values[self.name] = self.compute(result)
        return values[self.name]

    def __get__(self, result: Any, owner: type) -> T:
        return self if result is None else detached(self.original(result))  # type: ignore[return-value]

    def __set__(self, result: Any, value: NoReturn) -> None:
        raise AttributeError(f"a result cannot be changed, and so neither can its {self.name}")


# The calls that gave a result, each as a name, arguments and keywords. The first is a function of the package, and each
# later one a method of the result before it. With no arguments it is a property.
Recipe = tuple[tuple[str, tuple[Any, ...] | None, Keywords], ...]


def begin(function: str, argument: Any, options: Keywords, over: Any = None) -> Recipe:
    """The caller may go on to change the arguments, as in a loop over one list of coefficients."""
    return ((function, (detached(argument),), options if over is None else {"over": detached(over), **options}),)


def follow(recipe: Recipe) -> Any:
    value: Any = sys.modules["nfgalois"]
    for step, arguments, keywords in recipe:
        value = getattr(value, step)
        value = value if arguments is None else value(*arguments, **keywords)
    return value


class Result:
    """An answer of the library. Its properties survive pickling. After that, a method computes it again first."""

    # The properties that fix the choices that mathematics leaves open.
    _choices: ClassVar[tuple[str, ...]] = ()
    # Those that its text shows.
    _shown: ClassVar[tuple[str, ...]] = ()

    _handle: Handle
    _kind: Kind
    _recipe: Recipe

    def __init__(self, *arguments: NoReturn, **keywords: NoReturn) -> None:
        """Only the functions of the package make results."""
        raise TypeError(f"only the functions of nfgalois make a {type(self).__name__}: see help(nfgalois)")

    @classmethod
    def _of(cls: type[R], handle: Handle, kind: Kind, recipe: Recipe) -> R:
        result = object.__new__(cls)
        result._handle, result._kind, result._recipe = handle, kind, recipe
        return result

    # A type checker that saw this would accept any attribute.
    if not TYPE_CHECKING:

        def __getattr__(self, name):
            if name in ("_handle", "_kind"):
                self._repeat()
            return object.__getattribute__(self, name)

    def _repeat(self) -> None:
        again = follow(self._recipe)
        if any(again._original(choice) != self.__dict__[choice] for choice in self._choices if choice in self.__dict__):
            raise StoredResultError(
                "this version numbers the roots or the elements otherwise than the one that stored the result: "
                "its properties hold, but compute it again to call its methods"
            )
        self._handle, self._kind = again._handle, again._kind

    def _original(self, name: str) -> Any:
        """A property, without the cost of a copy."""
        return getattr(type(self), name).original(self)

    @property
    def _options(self) -> Keywords:
        """A property takes no options, and so is computed under those of the calls that gave the result."""
        return {key: value for _, _, keywords in self._recipe for key, value in keywords.items() if key != "over"}

    def _then(self, step: str, arguments: tuple[Any, ...] | None = None, keywords: Keywords | None = None) -> Recipe:
        return (*self._recipe, (step, arguments, keywords or {}))

    def __copy__(self: R) -> R:
        return self

    def __deepcopy__(self: R, memo: object) -> R:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        names = [name for name in dir(type(self)) if isinstance(getattr(type(self), name), stored)]
        return reduction(self, {name: self._original(name) for name in names}, self._recipe)

    def __repr__(self) -> str:
        return shown(self, {name: self._original(name) for name in self._shown})


class Record:
    """An answer that is plain data. It is a dataclass and no tuple, so that a later version can add a field."""

    def __new__(cls, *values: Any, **fields: Any) -> Any:
        """Only a pickle of version 1 gives `values`."""
        record = object.__new__(cls)
        record.__dict__.update(zip(cls.__annotations__, values, strict=False))
        return record

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction(self, self.__dict__, ())

    def __repr__(self) -> str:
        return shown(self, self.__dict__)


def shown(answer: object, values: Keywords) -> str:
    return f"{type(answer).__name__}({', '.join(f'{name}={brief(value)}' for name, value in values.items())})"


def brief(value: Any) -> str:
    """Python refuses to print a very long integer, wherever it lies in the value."""
    try:
        return repr(value)
    except ValueError:
        return "<too many digits>"


class Pickler(pickle.Pickler):
    """python-flint's polynomials cannot pickle themselves."""

    def reducer_override(self, value: Any) -> Any:
        match type(value).__name__:
            case "fmpz_poly":
                return type(value), ([int(c) for c in value.coeffs()],)
            case "fmpq_poly":
                return type(value), ([int(c) for c in value.numer().coeffs()], int(value.denom()))
        return NotImplemented


def reduction(answer: object, properties: Keywords, recipe: Recipe) -> tuple[Any, ...]:
    stream = io.BytesIO()
    Pickler(stream, 4).dump((type(answer).__name__, properties, recipe))
    data = stream.getvalue()
    return restore, (VERSION, zlib.crc32(data), data)


def restore(version: int, checksum: int, data: bytes) -> Any:
    """Rebuilds a pickled result. Only `pickle` calls this."""
    if version > VERSION:
        raise StoredResultError(
            f"this result is stored in format {version}, and this nfgalois reads up to {VERSION}: upgrade it"
        )
    if version < 1 or zlib.crc32(data) != checksum:
        raise StoredResultError("this stored result is damaged")
    name, properties, recipe = pickle.loads(data)
    if version == 1:
        name = FORMER_NAMES.get(name, name)
        properties = {FORMER_NAMES.get(key, key): value for key, value in properties.items()}
    if not hasattr(sys.modules["nfgalois"], name):
        raise StoredResultError(f"this result is a {name}, which this nfgalois does not have: upgrade it")
    answer = object.__new__(getattr(sys.modules["nfgalois"], name))
    answer.__dict__.update(properties, **({"_recipe": recipe} if recipe else {}))
    return answer
