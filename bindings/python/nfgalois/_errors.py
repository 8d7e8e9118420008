"""An exception class for each status of the library."""


class Error(Exception):
    """Any failure of nfgalois."""


class BadInputError(Error, ValueError):
    """An argument is malformed or out of range."""

    #: Where a text is at fault, in characters from 1.
    column: int | None = None


class ReducibleError(Error, ValueError):
    """The polynomial must be irreducible, and is not."""

    #: A proper factor over Q, as text, if one is known.
    factor: str | None = None


class NotGaloisError(Error, ValueError):
    """The field must be Galois, and is not."""

    #: A prime modulo which the polynomial has factors of unequal degrees, if one is known.
    prime: int | None = None


class LimitError(Error):
    """The input or the result is past a limit, which a keyword option can raise."""


class CancelledError(Error):
    """The call was cancelled."""


class TimeLimitError(Error, TimeoutError):
    """The time limit ran out."""


class UnsupportedError(Error, NotImplementedError):
    """The question is sound, but this version has no method for it."""


class InternalError(Error):
    """A fault in the library. Later calls work."""


class StoredResultError(Error):
    """A pickle is damaged or too new, or holds a result that this version cannot go on from."""


BY_STATUS: dict[int, type[Error]] = {
    1: BadInputError,
    2: ReducibleError,
    3: NotGaloisError,
    4: LimitError,
    5: CancelledError,
    6: TimeLimitError,
    7: UnsupportedError,
}
