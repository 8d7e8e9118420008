"""A running gp, to make polynomials and to be timed."""

import shlex
import subprocess
from dataclasses import dataclass

# gp's clock counts milliseconds, so a short call is repeated until it has taken this many.
LEAST_MILLISECONDS = 60

CLOCK = (
    "clock(f, cutoff) = my(runs = 1/2, start, spent); "
    f"until(spent >= {LEAST_MILLISECONDS}, runs *= 2; start = getwalltime(); "
    'my(r = alarm(cutoff, for(i = 1, runs, f()); 0)); if(type(r) == "t_ERROR", return(-1)); '
    "spent = getwalltime() - start); 1. * spent / runs"
)


@dataclass(frozen=True)
class Timing:
    """The seconds of one call, which are a floor if it was cut off."""

    seconds: float
    cut_off: bool = False


class Gp:
    def __init__(self, command: str) -> None:
        defaults = ["parisize=1G", "parisizemax=8G", "nbthreads=1", "debugmem=0", "colors=no", "recover=0"]
        arguments = [*shlex.split(command), "-q", "-f", *(word for default in defaults for word in ("-D", default))]
        self.process = subprocess.Popen(arguments, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        self.lines(CLOCK + ";")

    def lines(self, statement: str) -> list[str]:
        """What one line of GP prints. An error ends gp, and is raised here."""
        assert self.process.stdin and self.process.stdout
        self.process.stdin.write(f'{statement}\nprint("end of output")\n')
        self.process.stdin.flush()
        printed: list[str] = []
        while line := self.process.stdout.readline():
            if line == "end of output\n":
                return printed
            printed.append(line.rstrip("\n"))
        raise RuntimeError(f"gp failed on: {statement[:200]}")

    def value(self, expression: str) -> str:
        return self.lines(f"print({expression})")[0]

    def version(self) -> str:
        return self.value('strjoin(version()[1..3], ".")')

    def time(self, expression: str, cutoff: int) -> Timing:
        milliseconds = float(self.value(f"clock(() -> {expression}, {cutoff})").replace(" E", "e"))
        return Timing(cutoff, cut_off=True) if milliseconds < 0 else Timing(milliseconds / 1000)
