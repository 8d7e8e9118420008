"""How galoisinit grows with the degree and with the size of the coefficients, and what threads gain."""

import argparse
import math
import subprocess
from pathlib import Path

from library import RELEASE, Field, peak_mebibytes, seconds_of
from pari import Gp

DEGREES = [16, 32, 64, 128, 256, 512, 1024]

DEFINITIONS = [
    # The polynomial of a root of T plus a square root of a.
    "adjoin(T, a) = my(U = lift(subst(T, x, x + Mod(y, y^2 - a)))); polcoef(U, 0, y)^2 - a * polcoef(U, 1, y)^2",
    "abelian(n) = forprime(p = 2, , if(p % (2*n) == 1 && p > 2*n + 1, return(polsubcyclo(p, n))))",
    (
        "dihedral(n) = forprime(q = 5, , forprime(r = 5, min(q - 1, 60), my(D = -q*r); "
        "if(D % 8 == 1 && qfbclassno(D) == n/2, return(adjoin(polclass(D, 1), D)))))"
    ),
    (
        "radical(n) = my(m = 2^(valuation(2*n, 2) \\ 2), T = polresultant((x - y)^m - 3, y^(m/2) + 1, y)); "
        "if(poldegree(T) < n, adjoin(T, 5), T)"
    ),
]
FAMILIES = {"abelian": "cyclic", "dihedral": "dihedral", "radical": "2-group"}

# Allombert's three largest examples, each a radical plus or times a root of unity.
EXAMPLES = [
    "polresultant((x - y)^20 - 2, polcyclo(20, y), y)",
    "polresultant((x - y)^24 - 5, polcyclo(24, y), y)",
    "polresultant(x^22 - 2*(y - 2)^22, polcyclo(22, y), y)",
]
SPLITTING_FIELDS = {"PSL(2,7)": "nfsplitting(x^7 - 7*x + 3, 168)", "A6": "nfsplitting(x^6 + 24*x - 20, 360)"}

Curve = list[tuple[int, float]]


def slope(curve: Curve) -> str:
    """The exponent between the last point and the one two before it."""
    if len(curve) < 3:
        return "none"
    (x0, y0), (x1, y1) = curve[-3], curve[-1]
    return f"{math.log(y1 / y0) / math.log(x1 / x0):.1f}"


def bits(gp: Gp) -> int:
    return int(gp.value("exponent(T)")) + 1


def by_degree(gp: Gp, largest: int, cutoff: int) -> dict[str, Curve]:
    print("| family | degree | bits of T | PARI, s | nfgalois, s | on two threads, times as fast | peak, MiB |")
    print("|---|---|---|---|---|---|---|")
    curves: dict[str, Curve] = {}
    for family, title in FAMILIES.items():
        ours, peer = curves.setdefault(f"nfgalois, {title}", []), curves.setdefault(f"PARI, {title}", [])
        timing = None
        for degree in (degree for degree in DEGREES if degree <= largest):
            text = gp.value(f"T = {family}({degree})")
            ours.append((degree, Field(text).init()))
            if timing is None or not timing.cut_off:
                timing = gp.time("galoisinit(T)", cutoff)
                peer += [] if timing.cut_off else [(degree, timing.seconds)]
                shown = f"over {cutoff}" if timing.cut_off else f"{timing.seconds:.3g}"
            else:
                shown = "not run"
            gain, memory = ours[-1][1] / Field(text, 2).init(), peak_mebibytes("init", [text])
            print(f"| {title} | {degree} | {bits(gp)} | {shown} | {ours[-1][1]:.3g} | {gain:.2f} | {memory:.0f} |")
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
            curve.append((bits(gp), Field(text).init()))
            shown = f"over {cutoff}" if timing.cut_off else f"{timing.seconds:.3g}"
            print(f"| {key} | {bits(gp)} | {shown} | {curve[-1][1]:.3g} | {peak_mebibytes('init', [text]):.0f} |")
        print(f"| {key} | last slope | | {slope(curve)} | |")
    print()


def single_fields(gp: Gp) -> None:
    print("| field | degree | nfgalois, s | on two threads, times as fast | peak, MiB |\n|---|---|---|---|---|")
    for name, expression in [*(("Allombert's example", example) for example in EXAMPLES), *SPLITTING_FIELDS.items()]:
        text = gp.value(f"T = {expression}")
        seconds, memory = Field(text).init(), peak_mebibytes("init", [text])
        gain = seconds / Field(text, 2).init()
        print(f"| {name} | {gp.value('poldegree(T)')} | {seconds:.3g} | {gain:.2f} | {memory:.0f} |")
    batch = "\n".join(gp.lines("for(k = 1, 231, print(galoisgetpol(96, k, 1)[1]))"))

    def run(threads: int) -> float:
        arguments = [str(RELEASE / "nfgalois"), "init", "--json", "--threads", str(threads)]
        return seconds_of(lambda: subprocess.run(arguments, input=batch, capture_output=True, text=True, check=True))

    print(f"\nA batch of the 231 groups of order 96 is {run(1) / run(2):.2f} times as fast on two threads.")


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
    for definition in DEFINITIONS:
        gp.lines(definition + ";")
    curves = by_degree(gp, arguments.largest, arguments.cutoff)
    if arguments.plot:
        plot(curves, arguments.plot)
    by_size(gp, arguments.cutoff)
    single_fields(gp)


if __name__ == "__main__":
    main()
