"""The subfields of a number field, and their lattice."""

from __future__ import annotations

from collections.abc import Iterator
from html import escape
from typing import TYPE_CHECKING, NamedTuple, SupportsIndex, overload

from ._native import Handle, Options, call
from ._polynomials import TEXTS, Keywords, Kind, Polynomial, read
from ._stored import Result, begin, detached, stored

if TYPE_CHECKING:
    from typing_extensions import Unpack

# A picture is drawn for at most this many fields. A longer polynomial than this is cut short in it.
MOST_DRAWN = 120
LABEL_LENGTH = 26


class Subfield(NamedTuple):
    """The minimal polynomial of a generator, and that generator as a polynomial in the root of the field."""

    polynomial: Polynomial
    embedding: Polynomial


def paired(lists: list[Handle], kind: Kind, options: Keywords) -> list[Subfield]:
    return [Subfield(*pair) for pair in zip(*(kind.write_all(part, options) for part in lists), strict=True)]


class Subfields(Result):
    """The lattice of subfields, by increasing degree from Q to the field itself. An index or a slice computes only
    the subfields that it names. A notebook shows the lattice as a picture."""

    _choices = ("maximal_subfields", "subfields")
    _shown = ("degrees",)

    @stored
    def degrees(self) -> list[int]:
        """The degree of each subfield."""
        return [call("nfg_subfields_degree", self._handle, k) for k in range(call("nfg_subfields_count", self._handle))]

    @stored
    def maximal_subfields(self) -> list[list[int]]:
        """For each subfield, the numbers of those directly below it."""
        options = self._options
        return [call("nfg_subfields_maximal", self._handle, k, options) for k in range(len(self))]

    @stored
    def subfields(self) -> list[Subfield]:
        """All the subfields."""
        return self.range(0, len(self), **self._options)

    def __len__(self) -> int:
        return len(self._original("degrees"))

    def __iter__(self) -> Iterator[Subfield]:
        return iter(self.subfields)

    @overload
    def __getitem__(self, place: SupportsIndex) -> Subfield: ...

    @overload
    def __getitem__(self, place: slice) -> list[Subfield]: ...

    def __getitem__(self, place: SupportsIndex | slice) -> Subfield | list[Subfield]:
        if "subfields" in self.__dict__:
            return detached(self._original("subfields")[place])  # type: ignore[no-any-return]
        numbers = range(len(self))[place]
        if isinstance(numbers, int):
            return self.range(numbers, numbers + 1, **self._options)[0]
        if numbers and numbers.step == 1:
            return self.range(numbers.start, numbers.stop, **self._options)
        return [self[k] for k in numbers]

    def range(self, start: int, stop: int, **options: Unpack[Options]) -> list[Subfield]:
        """The subfields from number `start` to before `stop`, under options of their own."""
        return paired(call("nfg_subfields_get_range", self._handle, start, stop - start, options), self._kind, options)

    def dot(self, **options: Unpack[Options]) -> str:
        """The lattice for Graphviz."""
        return str(call("nfg_subfields_to_dot", self._handle, options))

    def _repr_svg_(self) -> str | None:
        if len(self) > MOST_DRAWN:
            return None
        texts = TEXTS.write_all(
            call("nfg_subfields_get_range", self._handle, 0, len(self), self._options)[0], self._options
        )
        return picture(
            ["Q", *(text.replace("*", "").replace(" ", "") for text in texts[1:])], self.degrees, self.maximal_subfields
        )


def picture(labels: list[str], degrees: list[int], below: list[list[int]]) -> str:
    """One row for each degree. Within a row, each field stands near those below it."""
    shown = [label if len(label) <= LABEL_LENGTH else label[: LABEL_LENGTH - 1] + "…" for label in labels]
    levels = sorted(set(degrees))
    members = [[k for k, own in enumerate(degrees) if own == degree] for degree in levels]
    width = max(sum(7.5 * len(shown[k]) + 30 for k in row) for row in members) + 80
    places: dict[int, tuple[float, float]] = {}
    margin = []
    for level, row in enumerate(members):
        row.sort(key=lambda k: sum(places[lower][0] for lower in below[k]) / max(1, len(below[k])))
        y, lengths = 70.0 * (len(levels) - level) - 45, [7.5 * len(shown[k]) + 30 for k in row]
        for place, k in enumerate(row):
            places[k] = (70 + (width - 80) * (sum(lengths[:place]) + lengths[place] / 2) / sum(lengths), y)
        margin.append(f'<text x="30" y="{y + 4}" fill="gray">{levels[level]}</text>')
    edges = [
        '<line x1="{:.0f}" y1="{}" x2="{:.0f}" y2="{}" stroke="gray"/>'.format(*places[k], *places[lower])
        for k in places
        for lower in below[k]
    ]
    boxes = [
        f'<g><title>{escape(labels[k][:500])}</title><rect x="{x - 3.75 * len(shown[k]) - 6:.0f}" y="{y - 11}" '
        f'width="{7.5 * len(shown[k]) + 12}" height="22" rx="4" fill="white" stroke="black"/>'
        f'<text x="{x:.0f}" y="{y + 4}">{escape(shown[k])}</text></g>'
        for k, (x, y) in places.items()
    ]
    size = f'width="{width:.0f}" height="{70 * len(levels) - 20}"'
    style = 'font-family="monospace" font-size="12" text-anchor="middle"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size} {style}>{"".join(margin + edges + boxes)}</svg>'


def subfield_lattice(f: Polynomial, /, **options: Unpack[Options]) -> Subfields:
    """How the subfields of the field of an irreducible polynomial lie. Their polynomials come on request."""
    handle, kind = read(f, options)
    return Subfields._of(call("nfg_subfield_lattice", handle, options), kind, begin("subfield_lattice", f, options))


def nfsubfields(f: Polynomial, /, **options: Unpack[Options]) -> list[Subfield]:
    """Every subfield of the field of an irreducible polynomial, by increasing degree.

    >>> nfsubfields("x^4 - 2")[1].polynomial
    'x^2 - 2'
    """
    handle, kind = read(f, options)
    return paired(call("nfg_nfsubfields", handle, options), kind, options)
