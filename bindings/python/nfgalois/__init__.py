"""Automorphisms, subfields and Galois groups of number fields. Every answer is proved, or says that it is not.

A polynomial is text, a list of integers or fractions with the constant first, or an object of SymPy, Sage,
python-flint or cypari2. Polynomials come back in the type that came in. Each call takes the keywords of `Options`.

>>> polgalois("x^5 - 5*x + 12").label
'5T2'
"""

from ._errors import (
    BadInputError,
    CancelledError,
    Error,
    InternalError,
    LimitError,
    NotGaloisError,
    ReducibleError,
    StoredResultError,
    TimeLimitError,
    UnsupportedError,
)
from ._fields import (
    AbsoluteField,
    Automorphisms,
    SplittingField,
    automorphism_group,
    factor,
    galoisconj,
    nffactor,
    nfisincl,
    nfisisom,
    nfroots,
    nfsplitting,
    polcompositum,
    rnfequation,
)
from ._frobenius import FrobeniusClass, FrobeniusTally
from ._galois import FixedField, Galois, Ramification, galoisinit
from ._groups import Group, Subgroup, permutation_group
from ._native import Options
from ._native import library as _library
from ._polgalois import PadicRoots, PolynomialGroup, polgalois
from ._polynomials import Polynomials, Text
from ._presentation import Presentation
from ._radicals import Radical, Solution, solve
from ._stored import restore as _restore
from ._structure import Abelian, CentralElement, Centre, Nilpotent, ResidueRoots, abelian, centre, nilpotent
from ._subfields import Subfield, Subfields, nfsubfields, subfield_lattice

__version__: str = _library.nfg_version().decode()

__all__ = [
    "Abelian",
    "AbsoluteField",
    "Automorphisms",
    "BadInputError",
    "CancelledError",
    "CentralElement",
    "Centre",
    "Error",
    "FixedField",
    "FrobeniusClass",
    "FrobeniusTally",
    "Galois",
    "Group",
    "InternalError",
    "LimitError",
    "Nilpotent",
    "NotGaloisError",
    "Options",
    "PadicRoots",
    "PolynomialGroup",
    "Polynomials",
    "Presentation",
    "Radical",
    "Ramification",
    "ReducibleError",
    "ResidueRoots",
    "Solution",
    "SplittingField",
    "StoredResultError",
    "Subfield",
    "Subfields",
    "Subgroup",
    "Text",
    "TimeLimitError",
    "UnsupportedError",
    "abelian",
    "automorphism_group",
    "centre",
    "factor",
    "galoisconj",
    "galoisinit",
    "nffactor",
    "nfisincl",
    "nfisisom",
    "nfroots",
    "nfsplitting",
    "nfsubfields",
    "nilpotent",
    "permutation_group",
    "polcompositum",
    "polgalois",
    "rnfequation",
    "solve",
    "subfield_lattice",
]

# Pickles name these, and must not depend on the files that they are in.
for _named in *map(globals().get, __all__), _restore:
    _named.__module__ = __name__


def _pickled_name(name: str) -> object:
    """Pickles also name these two, which are no part of the interface."""
    if name not in ("restore", "Splitting"):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return _restore if name == "restore" else SplittingField


# A type checker that saw a plain definition would accept any attribute.
globals()["__getattr__"] = _pickled_name
