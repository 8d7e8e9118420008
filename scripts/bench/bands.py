"""Times nfgalois and PARI on the same rows, turn by turn, both on one thread."""

import argparse
import csv
import random
import statistics
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from library import Field, peak_mebibytes
from pari import Gp, Timing

HERE = Path(__file__).resolve().parent
BANDS = ["small", "medium", "large", "order128", "unsupported", "not-galois"]
JOBS = ["init", "conj", "gp init", "gp conj", "fixedfield", "subfields"]

# PARI is cut off after this many seconds, which still leaves each ratio a useful floor.
CUTOFF = 15
# The quick mode takes one row in this many, and a lower cutoff.
QUICK_STRIDE = 8
QUICK_CUTOFF = 3
# The Galois correspondence is timed on one row in this many of the medium and large bands.
CORRESPONDENCE_STRIDE = 4
# Memory beyond this should be in proportion to the answer.
ALLOWANCE_MEBIBYTES = 128

Key = tuple[int, int, int]


@dataclass(frozen=True)
class Result:
    row: str
    ours: float
    peer: Timing

    @property
    def ratio(self) -> float:
        return self.peer.seconds / self.ours


def sample() -> dict[str, list[Key]]:
    lines = [line for line in (HERE / "rows.tsv").read_text().splitlines() if not line.startswith("#")]
    bands: dict[str, list[Key]] = {}
    for row in csv.DictReader(lines, delimiter="\t"):
        bands.setdefault(row["band"], []).append((int(row["order"]), int(row["index"]), int(row["signature"])))
    return bands


def fresh_sample(gp: Gp, seed: int) -> dict[str, list[Key]]:
    """As many rows of each band as the sample has, drawn anew from all of GALPOL."""
    usual = sample()
    refused = {key[:2] for key in usual["unsupported"]}
    population: dict[str, list[Key]] = {band: [] for band in usual}
    for order in range(2, 144):
        band = "small" if order < 32 else "medium" if order < 64 else "order128" if order == 128 else "large"
        for index in range(1, int(gp.value(f"galoisgetpol({order})")) + 1):
            keys = [(order, index, signature) for signature in range(1, 3 - order % 2)]
            population["unsupported" if (order, index) in refused else band] += keys
    generator = random.Random(seed)
    return {band: sorted(generator.sample(population[band], len(keys))) for band, keys in usual.items()}


def measure(gp: Gp, band: str, name: str, text: str, jobs: list[str], cutoff: int) -> Iterator[tuple[str, Result]]:
    """The jobs on one row. Where PARI's galoisinit refuses, nfgaloisconj is the peer of both."""
    gp.lines(f"T = {text};")
    field, peers = Field(text), dict[str, Timing]()

    def peer(job: str) -> Timing:
        function = "galoisinit" if job == "init" and band != "unsupported" else "nfgaloisconj"
        # nfgaloisconj starts by calling galoisinit, so it is cut off whenever that is.
        if function not in peers and not any(timing.cut_off for timing in peers.values()):
            peers[function] = gp.time(f"{function}(T)", cutoff)
        return peers.get(function, Timing(cutoff, cut_off=True))

    for job in jobs:
        if job in ("init", "conj"):
            yield job, Result(name, field.init() if job == "init" else field.conj(), peer(job))
        elif job in ("gp init", "gp conj"):
            yield job, Result(name, gp.time(f"nfg_galois{job[3:]}(T)", cutoff).seconds, peer(job[3:]))
        elif job == "fixedfield":
            prime = int(gp.value("factor(poldegree(T))[1, 1]"))
            gp.lines(f"G = galoisinit(T); S = select(s -> permorder(s) == {prime}, G.group);")
            yield job, Result(name, field.fixed_fields(prime), gp.time("[galoisfixedfield(G, s) | s <- S]", cutoff))
        else:
            yield job, Result(name, field.subfields(), gp.time("galoissubfields(G)", cutoff))


def peak(job: str, texts: list[str]) -> str:
    """The peak over a band. Past the allowance, also the row whose excess is largest beside its answer."""
    most = peak_mebibytes(job, texts)
    if most <= ALLOWANCE_MEBIBYTES or job == "init":
        return f"{most:.0f}"
    excesses = [(peak_mebibytes(job, [text]) - ALLOWANCE_MEBIBYTES, text) for text in texts]
    times = max((excess / Field(text).conj_mebibytes() for excess, text in excesses if excess > 0), default=0)
    return f"{most:.0f} ({ALLOWANCE_MEBIBYTES} + {times:.1f} answers)"


def summary(band: str, job: str, results: list[Result], memory: str) -> str:
    mean, worst = statistics.geometric_mean, min(results, key=lambda result: result.ratio)
    floors = sum(result.peer.cut_off for result in results)
    cells = [
        band,
        job,
        str(len(results)),
        f"{1000 * mean(result.peer.seconds for result in results):,.2f}",
        f"{1000 * mean(result.ours for result in results):,.2f}",
        f"{mean(result.ratio for result in results):,.1f}" + (f" (a floor: {floors} cut off)" if floors else ""),
        f"{worst.ratio:,.1f} ({worst.row})",
        f"{1000 * max(0, *(result.ours - result.peer.seconds for result in results)):.2f}",
        memory,
    ]
    return f"| {' | '.join(cells)} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--gp", default="gp", help="the command that starts gp, with its arguments")
    parser.add_argument("--binding", type=Path, help="nfgalois.gp, to time the functions inside gp as well")
    parser.add_argument("--bands", nargs="+", choices=BANDS, default=BANDS)
    parser.add_argument("--jobs", nargs="+", choices=JOBS, default=JOBS)
    parser.add_argument("--cutoff", type=int, help="the seconds after which PARI is cut off (default 15)")
    parser.add_argument("--fresh", type=int, metavar="SEED", help="draw new rows from the same bands")
    parser.add_argument("--quick", action="store_true", help="fewer rows, and a cutoff of a few seconds")
    parser.add_argument("--rows", action="store_true", help="also print each row, on standard error")
    arguments = parser.parse_args()
    gp, cutoff = Gp(arguments.gp), arguments.cutoff or (QUICK_CUTOFF if arguments.quick else CUTOFF)
    if arguments.binding:
        gp.lines(f'read("{arguments.binding}");')
    keys = sample() if arguments.fresh is None else fresh_sample(gp, arguments.fresh)

    print(f"PARI {gp.version()}, cut off at {cutoff} s. Times and ratios are geometric means.\n")
    print("| band | job | rows | PARI, ms | nfgalois, ms | ratio | worst row | most behind, ms | our peak, MiB |")
    print("|---|---|---|---|---|---|---|---|---|")
    for band in arguments.bands:
        if band == "not-galois":
            texts = gp.lines(f'read("{HERE / "not-galois.gp"}");')
            rows = [(f"row {number}", text) for number, text in enumerate(texts, 1)]
        else:
            rows = [(",".join(map(str, key)), gp.value(f"galoisgetpol{key}[1]")) for key in keys[band]]
        rows = rows[QUICK_STRIDE // 2 :: QUICK_STRIDE] if arguments.quick else rows
        assert rows, f"the band {band} has no rows"
        results: dict[str, list[Result]] = {}
        for number, (name, text) in enumerate(rows):
            jobs = [job for job in JOBS[:4] if band != "not-galois" or job.endswith("conj")]
            jobs = [job for job in jobs if job in arguments.jobs and (arguments.binding or "gp" not in job)]
            if band in ("medium", "large") and number % CORRESPONDENCE_STRIDE == 0:
                jobs += JOBS[4:] if set(JOBS[4:]) & set(arguments.jobs) else []
            for job, result in measure(gp, band, name, text, jobs, cutoff):
                results.setdefault(job, []).append(result)
                if arguments.rows:
                    print(band, name, job, result.ours, result.peer.seconds, sep="\t", file=sys.stderr)
        for job, measured in results.items():
            memory = peak(job, [text for _, text in rows]) if job in JOBS[:2] else ""
            print(summary(band, job, measured, memory), flush=True)


if __name__ == "__main__":
    main()
