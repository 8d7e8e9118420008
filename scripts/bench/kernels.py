"""Times our arithmetic kernels beside FLINT's, on the same input, at the sizes that we use."""

import argparse
import random
import subprocess
import timeit
from collections.abc import Callable, Iterator
from functools import partial
from operator import mul

import flint  # type: ignore[import-not-found,unused-ignore]

PRIME = 4_194_301

# A kernel's name, its size in words, our input, and FLINT's call.
Case = tuple[str, str, list[int], Callable[[], object]]


def cases() -> Iterator[Case]:
    generator = random.Random(1)

    def numbers(count: int, modulus: int) -> list[int]:
        return [generator.randrange(modulus) for _ in range(count)]

    for length in [16, 64, 128, 1024]:
        a, b = numbers(length, PRIME), numbers(length, PRIME)
        call = partial(mul, flint.nmod_poly(a, PRIME), flint.nmod_poly(b, PRIME))
        yield "product", f"length {length}", [PRIME, 1, *a, *b], call
    for degree in [16, 64, 128, 512]:
        f = [*numbers(degree, PRIME), 1]
        yield "factor", f"degree {degree}", [PRIME, 1, *f], flint.nmod_poly(f, PRIME).factor
    for length, exponent in [(8, 4), (32, 4), (64, 13), (32, 45), (512, 180)]:
        modulus = PRIME**exponent
        a, b, ring = numbers(length, modulus), numbers(length, modulus), flint.fmpz_mod_poly_ctx(modulus)
        size = f"length {length}, {modulus.bit_length()} bits"
        yield "padic-product", size, [PRIME, exponent, *a, *b], partial(mul, ring(a), ring(b))
    for dimension, exponent in [(32, 6), (64, 16), (128, 40)]:
        modulus = PRIME**exponent
        weights = [1, *numbers(dimension - 1, modulus)]
        rows = [[-weights[i] if i else modulus, *(int(i == j) for j in range(1, dimension))] for i in range(dimension)]
        size = f"dimension {dimension}, {modulus.bit_length()} bits"
        yield "lll", size, [PRIME, exponent, *weights], partial(flint.fmpz_mat(rows).lll, delta=0.85)


def main() -> None:
    argparse.ArgumentParser(description=__doc__).parse_args()
    arguments = ["cargo", "bench", "--quiet", "--locked", "--bench", "kernels"]
    ours = subprocess.Popen(arguments, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
    assert ours.stdin and ours.stdout
    print(f"| kernel | size | FLINT {flint.__FLINT_VERSION__}, µs | nfgalois, µs | ratio |\n|---|---|---|---|---|")
    for name, size, numbers, call in cases():
        print(name, *numbers, file=ours.stdin, flush=True)
        seconds = float(ours.stdout.readline())
        runs, total = timeit.Timer(call).autorange()
        print(f"| {name} | {size} | {1e6 * total / runs:,.2f} | {1e6 * seconds:,.2f} | {total / runs / seconds:.1f} |")


if __name__ == "__main__":
    main()
