"""Polynomials in the types that users have. Each comes back in the type that came in.

Another system is never imported: an object of it shows that it is loaded.
"""

import operator
import re
import sys
from collections.abc import Mapping, Sequence
from fractions import Fraction
from numbers import Rational
from typing import Any

from ._errors import BadInputError
from ._native import Handle, call, small_polynomial

#: Text, a list of integers or fractions with the constant first, or an object of SymPy, Sage, python-flint or cypari2.
Polynomial = Any

Coefficients = list[int | Fraction]
Keywords = Mapping[str, Any]


class Text(str):
    """A polynomial in GP's syntax, which a notebook shows as LaTeX."""

    def _repr_latex_(self) -> str:
        text = re.sub(r"(\d+)/(\d+)", r"\\frac{\1}{\2}", re.sub(r"\^(\d+)", r"^{\1}", self.replace("_", r"\_")))
        return f"${text.replace('*', ' ')}$"


class Polynomials(list[Polynomial]):
    """A list of polynomials, which a notebook shows as LaTeX."""

    def _repr_latex_(self) -> str | None:
        if not self or not all(hasattr(entry, "_repr_latex_") or hasattr(entry, "_latex_") for entry in self):
            return None
        lines = [f._latex_() if hasattr(f, "_latex_") else f._repr_latex_().strip("$") for f in self]
        return "$\\begin{array}{l}" + " \\\\ ".join(lines) + "\\end{array}$"


def fraction(number: Any) -> int | Fraction:
    """An exact number of any of the systems."""
    if isinstance(number, (int, Fraction)):
        return number
    if hasattr(number, "p") and hasattr(number, "q"):
        return Fraction(int(number.p), int(number.q))
    is_exact = isinstance(number, Rational) or type(number).__name__ in ("fmpz", "mpz", "mpq")
    if is_exact or (system_of(number) == "cypari2" and number.type() in ("t_INT", "t_FRAC")):
        above, below = (part() if callable(part) else part for part in (number.numerator, number.denominator))
        return Fraction(int(above), int(below))
    shown = "a list" if isinstance(number, (list, tuple)) else f"the {type(number).__name__} {str(number)[:60]}"
    raise BadInputError(f"a coefficient must be an integer or a fraction, not {shown}")


def system_of(value: Any) -> str:
    return type(value).__module__.partition(".")[0]


def is_sage(value: Any, class_name: str) -> bool:
    return system_of(value) == "sage" and any(base.__name__ == class_name for base in type(value).__mro__)


def is_sage_field(value: Any) -> bool:
    """Whether it is a number field of Sage. QQ is none."""
    return is_sage(value, "NumberField_generic")


def coefficients_of(handle: Handle, options: Keywords) -> Coefficients:
    pairs = zip(*call("nfg_polynomial_coefficients", handle, options), strict=True)
    return [above if below == 1 else Fraction(above, below) for above, below in pairs]


def handle_of(coefficients: Sequence[Any], variable: str, options: Keywords) -> Handle:
    handle = small_polynomial(coefficients)
    if handle is None:
        exact = [fraction(c) for c in coefficients]
        handle = call(
            "nfg_polynomial_from_integers", [c.numerator for c in exact], [c.denominator for c in exact], options
        )
    return handle if variable == "x" else renamed(handle, variable)


def renamed(handle: Handle, variable: str) -> Handle:
    """Other systems allow names, such as a', that the library does not. Its texts then have the name a."""
    try:
        return call("nfg_polynomial_with_variable", handle, variable)  # type: ignore[no-any-return]
    except BadInputError:
        return renamed(handle, "a")


class Kind:
    """Lists of coefficients. A subclass stands for another type, with the variable of an input."""

    variable = "x"

    def coefficients(self, polynomial: Any) -> Sequence[Any]:
        return polynomial  # type: ignore[no-any-return]

    def make(self, coefficients: Coefficients) -> Polynomial:
        return coefficients

    def rows(self, polynomial: Any, field: "Kind") -> Sequence[Sequence[Any]]:
        """The coefficients of the coefficients, over a number field."""
        return [c if isinstance(c, (list, tuple)) else [c] for c in polynomial]

    def make_over(self, rows: list[Coefficients], field: "Kind") -> Polynomial:
        return rows

    def read(self, polynomial: Any, options: Keywords) -> Handle:
        return handle_of(self.coefficients(polynomial), self.variable, options)

    def write(self, handle: Handle, options: Keywords) -> Polynomial:
        return self.make(coefficients_of(handle, options))

    def write_all(self, handle: Handle, options: Keywords) -> Polynomials:
        count = call("nfg_polynomials_count", handle)
        return Polynomials(self.write(call("nfg_polynomials_get", handle, k), options) for k in range(count))


class TextKind(Kind):
    def read(self, polynomial: Any, options: Keywords) -> Handle:
        return call("nfg_polynomial_parse", polynomial, options)  # type: ignore[no-any-return]

    def write(self, handle: Handle, options: Keywords) -> Polynomial:
        return Text(call("nfg_polynomial_to_text", handle, options))


class FlintKind(Kind):
    def __init__(self, model: Any) -> None:
        if type(model).__name__ not in ("fmpz_poly", "fmpq_poly"):
            raise BadInputError(f"a polynomial of python-flint must be an fmpz_poly or an fmpq_poly, not {type(model)}")
        self.is_integral = type(model).__name__ == "fmpz_poly"

    def coefficients(self, polynomial: Any) -> Sequence[Any]:
        return polynomial.coeffs()  # type: ignore[no-any-return]

    def make(self, coefficients: Coefficients) -> Polynomial:
        flint = sys.modules["flint"]
        if self.is_integral and all(c.denominator == 1 for c in coefficients):
            return flint.fmpz_poly(coefficients)
        return flint.fmpq_poly([flint.fmpq(c.numerator, c.denominator) for c in coefficients])

    def rows(self, polynomial: Any, field: Kind) -> Sequence[Sequence[Any]]:
        return [[c] for c in polynomial.coeffs()]


class SymPyKind(Kind):
    def __init__(self, model: Any, generator: str | None = None) -> None:
        self.sympy = sys.modules["sympy"]
        self.is_poly = isinstance(model, self.sympy.Poly)
        if not self.is_poly and not isinstance(model, (self.sympy.Expr, self.sympy.Eq)):
            raise TypeError(f"a polynomial of SymPy is an expression or a Poly, not {type(model).__name__}")
        symbols = [
            symbol for symbol in (model.gens if self.is_poly else model.free_symbols) if str(symbol) != generator
        ]
        if len(symbols) > 1:
            raise BadInputError(f"the polynomial has several variables: {', '.join(sorted(map(str, symbols)))}")
        if self.is_poly and model.domain.is_FiniteField:
            raise BadInputError("the polynomial is over a finite field")
        if self.is_poly and (model.domain.is_AlgebraicField or model.domain.is_ZZ_I or model.domain.is_QQ_I):
            raise BadInputError(f"the polynomial is over {model.domain}: give that field by its polynomial, as `over`")
        self.symbol = symbols[0] if symbols else self.sympy.Symbol("x")
        self.variable = str(self.symbol)
        named = [symbol for symbol in model.free_symbols if str(symbol) == generator]
        self.generator = named[0] if named else self.sympy.Symbol(generator or "a")

    def listed(self, expression: Any, symbol: Any) -> Sequence[Any]:
        try:
            return self.sympy.Poly(expression, symbol).all_coeffs()[::-1]  # type: ignore[no-any-return]
        except self.sympy.PolynomialError as error:
            raise BadInputError(f"this is no polynomial: {error}") from None

    def coefficients(self, polynomial: Any) -> Sequence[Any]:
        return self.listed(polynomial, self.symbol)

    def poly(self, coefficients: Coefficients, symbol: Any) -> Any:
        return self.sympy.Poly(
            [self.sympy.Rational(c.numerator, c.denominator) for c in coefficients[::-1]] or [0], symbol
        )

    def make(self, coefficients: Coefficients) -> Polynomial:
        poly = self.poly(coefficients, self.symbol)
        return poly if self.is_poly else poly.as_expr()

    def rows(self, polynomial: Any, field: Kind) -> Sequence[Sequence[Any]]:
        return [self.listed(c, self.generator) for c in self.listed(polynomial.as_expr(), self.symbol)]

    def make_over(self, rows: list[Coefficients], field: Kind) -> Polynomial:
        terms = (self.poly(row, self.generator).as_expr() * self.symbol**k for k, row in enumerate(rows))
        return self.sympy.Poly(self.sympy.Add(*terms), self.symbol) if self.is_poly else self.sympy.Add(*terms)


class SageKind(Kind):
    def __init__(self, model: Any) -> None:
        self.rationals, self.symbolic = sys.modules["sage.rings.rational_field"].QQ, None
        if type(model).__name__ == "Expression":
            if len(model.variables()) != 1:
                raise BadInputError("a symbolic expression must have one variable")
            self.symbolic, model = model.parent(), self.rationals[str(model.variables()[0])].gen()
        if not is_sage(model, "Polynomial"):
            raise BadInputError(f"an object of Sage must be a polynomial in one variable, not {type(model).__name__}")
        self.ring = model.parent()
        if self.ring.characteristic() != 0:
            raise BadInputError(f"a polynomial of Sage must have characteristic 0, unlike those of {self.ring}")
        self.variable = self.ring.variable_name()

    def coefficients(self, polynomial: Any) -> Sequence[Any]:
        if self.symbolic is None:
            return polynomial.list()  # type: ignore[no-any-return]
        # Sage's own conversion to a polynomial over QQ would take a decimal number for a nearby fraction.
        is_equation = polynomial.operator() is operator.eq
        expression = polynomial.lhs() - polynomial.rhs() if is_equation else polynomial
        (symbol,) = polynomial.variables()
        if expression.is_relational() or not expression.is_polynomial(symbol):
            raise BadInputError("the symbolic expression is no polynomial")
        return [c.pyobject() if c.is_numeric() else c for c in map(self.symbolic, expression.expand().list(symbol))]

    def numbers(self, coefficients: Coefficients) -> list[Any]:
        return [self.rationals((c.numerator, c.denominator)) for c in coefficients]

    def make(self, coefficients: Coefficients) -> Polynomial:
        is_integral = all(c.denominator == 1 for c in coefficients) and self.ring.base_ring().is_subring(self.rationals)
        polynomial = (self.ring if is_integral else self.ring.change_ring(self.rationals))(self.numbers(coefficients))
        return polynomial if self.symbolic is None else self.symbolic(polynomial)

    def rows(self, polynomial: Any, field: Kind) -> Sequence[Sequence[Any]]:
        base = self.ring.base_ring()
        in_generator = is_sage_field(base) or (is_sage(base.one(), "Polynomial") and str(base.gen()) == field.variable)
        return [c.list() if in_generator else [c] for c in self.coefficients(polynomial)]

    def make_over(self, rows: list[Coefficients], field: Kind) -> Polynomial:
        if isinstance(field, SageElementKind):
            return self.ring.change_ring(field.field)([field.make(row) for row in rows])
        base = self.rationals[field.variable]
        return base[self.variable]([base(self.numbers(row)) for row in rows])


class SageElementKind(SageKind):
    """A number field of Sage, whose polynomials are its elements."""

    def __init__(self, field: Any) -> None:
        if not field.is_absolute():
            raise BadInputError("the field must be given by one polynomial over Q: use its absolute_field")
        super().__init__(field.defining_polynomial())
        self.field, self.variable = field, field.variable_name()

    def coefficients(self, polynomial: Any) -> Sequence[Any]:
        is_field = polynomial is self.field
        return (self.field.defining_polynomial() if is_field else self.field(polynomial)).list()  # type: ignore[no-any-return]

    def make(self, coefficients: Coefficients) -> Polynomial:
        return self.field(self.ring(self.numbers(coefficients)))


class PariKind(Kind):
    def __init__(self, model: Any) -> None:
        self.pari = sys.modules["cypari2"].Pari.__new__(sys.modules["cypari2"].Pari)
        try:
            self.model = model.nf_get_pol() if model.type() == "t_VEC" else model
        except sys.modules["cypari2"].PariError:
            raise BadInputError("a vector of PARI must be an nf: make a polynomial with Pol or Polrev") from None
        if self.model.type() not in ("t_POL", "t_INT", "t_FRAC"):
            raise BadInputError(f"a polynomial of PARI must be a t_POL, not a {model.type()}")
        self.variable = str(self.model.variable()) if self.model.type() == "t_POL" else "x"

    def coefficients(self, polynomial: Any) -> Sequence[Any]:
        return list((self.model if polynomial.type() == "t_VEC" else polynomial).Vecrev())

    def make(self, coefficients: Coefficients, variable: str | None = None) -> Polynomial:
        return self.pari.Polrev(
            [self.pari(c.numerator) / c.denominator for c in coefficients], variable or self.variable
        )

    def rows(self, polynomial: Any, field: Kind) -> Sequence[Sequence[Any]]:
        lifted = [c.liftpol() for c in self.coefficients(polynomial)]
        if any(c.type() == "t_POL" and str(c.variable()) != field.variable for c in lifted):
            raise BadInputError(f"a coefficient has another variable than the field's, which is {field.variable}")
        return [list(c.Vecrev()) for c in lifted]

    def make_over(self, rows: list[Coefficients], field: Kind) -> Polynomial:
        coefficients = [self.make(row, field.variable) for row in rows]
        return self.pari.Polrev(
            [c.Mod(field.model) if isinstance(field, PariKind) else c for c in coefficients], self.variable
        )


LISTS, TEXTS = Kind(), TextKind()


def kind_of(polynomial: Polynomial, generator: str | None = None) -> Kind:
    if isinstance(polynomial, (list, tuple)):
        return LISTS
    if isinstance(polynomial, str):
        return TEXTS
    match system_of(polynomial):
        case "sympy":
            return SymPyKind(polynomial, generator)
        case "sage":
            return SageKind(polynomial)
        case "flint":
            return FlintKind(polynomial)
        case "cypari2":
            return PariKind(polynomial)
    raise TypeError(
        "a polynomial is text, a list of coefficients, or an object of SymPy, Sage, python-flint or cypari2, "
        f"not {type(polynomial).__name__}"
    )


def read(polynomial: Polynomial, options: Keywords) -> tuple[Handle, Kind]:
    """A number field of Sage stands for its polynomial."""
    if not isinstance(polynomial, (list, str)) and is_sage_field(polynomial):
        polynomial = polynomial.absolute_polynomial()
    kind = kind_of(polynomial)
    return kind.read(polynomial, options), kind


def require_field(found: Polynomial, wanted: Handle, options: Keywords) -> None:
    first, second = (coefficients_of(handle, options) for handle in (read(found, options)[0], wanted))
    if not second or [c * second[-1] for c in first] != [c * first[-1] for c in second]:
        raise BadInputError("a number lies in another field than the one that was given")


def read_element(value: Polynomial, field: Handle, options: Keywords) -> Handle:
    """A number of a field: a polynomial in its root, a constant, an element of a field of Sage, or a t_POLMOD."""
    if isinstance(value, Rational):
        value = [value]
    elif is_sage(value, "NumberFieldElement_absolute"):
        require_field(value.parent().fraction_field(), field, options)
        value = value.polynomial()
    elif system_of(value) == "cypari2" and value.type() == "t_POLMOD":
        require_field(value.mod(), field, options)
        value = value.liftpol()
    return read(value, options)[0]


class KindOver(Kind):
    """Polynomials over a number field, of the kind `own`, whose coefficients are of the kind `field`."""

    def __init__(self, own: Kind, field: Kind) -> None:
        self.own, self.field = own, field

    def write(self, handle: Handle, options: Keywords) -> Polynomial:
        if self.own is TEXTS:
            return Text(call("nfg_relative_polynomial_to_text", handle, options))
        rows = LISTS.write_all(call("nfg_relative_polynomial_coefficients", handle), options)
        return self.own.make_over(list(rows), self.field)

    def write_all(self, handle: Handle, options: Keywords) -> Polynomials:
        count = call("nfg_relative_polynomials_count", handle)
        return Polynomials(self.write(call("nfg_relative_polynomials_get", handle, k), options) for k in range(count))


def own_field(polynomial: Polynomial) -> Polynomial | None:
    """The number field that the coefficients of a polynomial of Sage or PARI lie in."""
    if isinstance(polynomial, (list, str)):
        return None
    if system_of(polynomial) == "sage" and not is_sage_field(polynomial) and hasattr(polynomial, "base_ring"):
        return polynomial.base_ring() if is_sage_field(polynomial.base_ring()) else None
    if system_of(polynomial) == "cypari2" and polynomial.type() == "t_POL":
        moduli = [c.mod() for c in polynomial.Vecrev() if c.type() == "t_POLMOD"]
        if any(modulus != moduli[0] for modulus in moduli):
            raise BadInputError("the coefficients lie in several fields")
        return moduli[0] if moduli else None
    return None


def read_over(polynomial: Polynomial, field: Polynomial, options: Keywords) -> tuple[Handle, KindOver]:
    field_kind = SageElementKind(field) if is_sage_field(field) else kind_of(field)
    base = field_kind.read(field, options)
    if type(field_kind) in (Kind, FlintKind):
        base = call("nfg_polynomial_with_variable", base, "a")
    if (inner := own_field(polynomial)) is not None and inner is not field:
        require_field(inner, base, options)
    if isinstance(polynomial, str):
        return call("nfg_relative_polynomial_parse", polynomial, base, options), KindOver(TEXTS, field_kind)
    is_nameless = type(field_kind) in (Kind, FlintKind, TextKind)
    generator = call("nfg_polynomial_variable", base) if is_nameless else field_kind.variable
    own = kind_of(polynomial, generator)
    if own.variable == generator and own is not LISTS and not isinstance(own, FlintKind):
        raise BadInputError(f"the polynomial and the field have the same variable, {generator}")
    if is_nameless:
        field_kind = named(field_kind, generator)
    rows = [[fraction(c) for c in row] for row in own.rows(polynomial, field_kind)]
    width = max([1, *map(len, rows)])
    flat = [c for row in rows for c in [*row, *[0] * (width - len(row))]]
    parts = [c.numerator for c in flat], [c.denominator for c in flat]
    return call("nfg_relative_polynomial_from_integers", *parts, width, base, options), KindOver(own, field_kind)


def named(kind: Kind, variable: str) -> Kind:
    """A copy of a kind that has no variable of its own."""
    copy = object.__new__(type(kind))
    copy.__dict__.update(kind.__dict__, variable=variable)
    return copy


def read_maybe_over(polynomial: Polynomial, over: Polynomial | None, options: Keywords) -> tuple[Handle, Kind]:
    field = own_field(polynomial) if over is None else over
    # The second is QQ, of SymPy or of Sage.
    if field is None or type(field).__name__.startswith("RationalField"):
        return read(polynomial, options)
    return read_over(polynomial, field, options)
