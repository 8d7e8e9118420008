"""How galoisinit grows with the degree and with the size of the coefficients."""

import argparse
import math
from pathlib import Path

from families import EXAMPLES, FAMILIES, SPLITTING_FIELDS, define_families
from library import Field, init_with_peak
from pari import Gp

DEGREES = [16, 32, 64, 128, 256, 512, 1024]

Curve = list[tuple[int, float]]


def slope(curve: Curve) -> str:
    """The exponent between the last point and the one two before it."""
    if len(curve) < 3:
        return "none"
    (x0, y0), (x1, y1) = curve[-3], curve[-1]
    return f"{math.log(y1 / y0) / math.log(x1 / x0):.1f}"


def bits(gp: Gp) -> int:
    return int(gp.value("exponent(T)")) + 1


def measure(text: str) -> tuple[float, float]:
    """The seconds and the MiB of galoisinit. A short call is timed again, with warm caches."""
    seconds, memory = init_with_peak(text)
    return (seconds if seconds > 1 else Field(text).init()), memory


def by_degree(gp: Gp, largest: int, cutoff: int) -> dict[str, Curve]:
    print("| family | degree | bits of T | PARI, s | nfgalois, s | peak, MiB |")
    print("|---|---|---|---|---|---|")
    curves: dict[str, Curve] = {}
    for family, title in FAMILIES.items():
        ours, peer = curves.setdefault(f"nfgalois, {title}", []), curves.setdefault(f"PARI, {title}", [])
        timing = None
        for degree in (degree for degree in DEGREES if degree <= largest):
            text = gp.value(f"T = {family}({degree})")
            seconds, memory = measure(text)
            ours.append((degree, seconds))
            if timing is None or not timing.cut_off:
                timing = gp.time("galoisinit(T)", cutoff)
                peer += [] if timing.cut_off else [(degree, timing.seconds)]
                shown = f"over {cutoff}" if timing.cut_off else f"{timing.seconds:.3g}"
            else:
                shown = "not run"
            print(f"| {title} | {degree} | {bits(gp)} | {shown} | {seconds:.3g} | {memory:.0f} |")
    print("\nLast slopes:", "; ".join(f"{name} {slope(curve)}" for name, curve in curves.items()), "\n")
    return curves


def by_size(gp: Gp, cutoff: int) -> None:
    print("| GALPOL row | bits of T | PARI, s | nfgalois, s | peak, MiB |\n|---|---|---|---|---|")
    for key in [(32, 44, 1), (60, 5, 1)]:
        curve: Curve = []
        usual = int(gp.value(f"exponent(U = galoisgetpol{key}[1])"))
        for times in [1, 3, 10, 30, 100]:
            constant = f"3^{round((times - 1) * usual / key[0] / math.log2(3))}"
            text = gp.value("T = U" if times == 1 else f"T = charpoly(Mod(x^2 + {constant} * x, U))")
            timing = gp.time("galoisinit(T) || nfgaloisconj(T)", cutoff)
            seconds, memory = measure(text)
            curve.append((bits(gp), seconds))
            shown = f"over {cutoff}" if timing.cut_off else f"{timing.seconds:.3g}"
            print(f"| {key} | {bits(gp)} | {shown} | {seconds:.3g} | {memory:.0f} |")
        print(f"| {key} | last slope | | {slope(curve)} | |")
    print()


def single_fields(gp: Gp) -> None:
    print("| field | degree | nfgalois, s | peak, MiB |\n|---|---|---|---|")
    for name, expression in [*(("Allombert's example", example) for example in EXAMPLES), *SPLITTING_FIELDS.items()]:
        text = gp.value(f"T = {expression}")
        seconds, memory = measure(text)
        print(f"| {name} | {gp.value('poldegree(T)')} | {seconds:.3g} | {memory:.0f} |")


def plot(curves: dict[str, Curve], path: Path) -> None:
    """Time against degree, on logarithmic axes, as SVG."""
    colours = dict(zip(FAMILIES.values(), ["#0072b2", "#d55e00", "#009e73"], strict=True))

    def place(degree: float, seconds: float) -> tuple[float, float]:
        return round(70 + 70 * math.log2(degree / DEGREES[0]), 1), round(140 - 55 * math.log10(seconds), 1)

    parts = ['<rect width="680" height="420" fill="white"/>', '<text x="250" y="405">degree</text>']
    for degree in DEGREES:
        x = place(degree, 1)[0]
        parts.append(f'<path d="M{x} 30V360" stroke="#ddd"/><text x="{x}" y="380" text-anchor="middle">{degree}</text>')
    for power, label in enumerate(["0.1 ms", "1 ms", "10 ms", "0.1 s", "1 s", "10 s", "100 s"], -4):
        y = place(DEGREES[0], 10.0**power)[1]
        parts.append(f'<path d="M70 {y}H490" stroke="#ddd"/><text x="62" y="{y + 4}" text-anchor="end">{label}</text>')
    for row, (name, curve) in enumerate(sorted(curves.items())):
        dashes = ' stroke-dasharray="6 4"' if name.startswith("PARI") else ""
        style = f'fill="none" stroke="{colours[name.split(", ")[1]]}" stroke-width="2"{dashes}'
        points = " ".join("{},{}".format(*place(*point)) for point in curve)
        parts.append(f'<polyline points="{points}" {style}/><path d="M505 {50 + 22 * row}h30" {style}/>')
        parts.append(f'<text x="542" y="{54 + 22 * row}">{name}</text>')
    head = '<svg xmlns="http://www.w3.org/2000/svg" width="680" height="420" font-family="sans-serif" font-size="13">'
    path.write_text("\n".join([head, *parts, "</svg>\n"]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--gp", default="gp", help="the command that starts gp, with its arguments")
    parser.add_argument("--largest", type=int, default=DEGREES[-1], help="the largest degree")
    parser.add_argument("--cutoff", type=int, default=20, help="the seconds after which PARI is cut off")
    parser.add_argument("--plot", type=Path, help="write the plot to this SVG file")
    arguments = parser.parse_args()
    gp = Gp(arguments.gp)
    define_families(gp)
    curves = by_degree(gp, arguments.largest, arguments.cutoff)
    if arguments.plot:
        plot(curves, arguments.plot)
    by_size(gp, arguments.cutoff)
    single_fields(gp)


if __name__ == "__main__":
    main()
