"""Types Ctrl-C at a gp on a terminal: interrupt.py NFGALOIS.GP GP [ARGUMENT...]."""

import os
import pty
import select
import signal
import sys
import time

# Far above the promised 0.2 s, so that a busy machine passes, and far below the length of the call.
PATIENCE_SECONDS = 20
RUNNING_SECONDS = 0.5


class Terminal:
    def __init__(self, command: list[str]) -> None:
        self.process, self.descriptor = pty.fork()
        if self.process == 0:
            os.execvp(command[0], command)
        self.unread = b""

    def type(self, keys: str) -> None:
        os.write(self.descriptor, keys.encode())

    def expect(self, text: str) -> None:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while text.encode() not in self.unread:
            if not select.select([self.descriptor], [], [], max(0, deadline - time.monotonic()))[0]:
                sys.exit(f"gp never printed {text!r}, but only {self.unread!r}")
            self.unread += os.read(self.descriptor, 4096)
        self.unread = self.unread.split(text.encode(), 1)[1]

    def start(self, call: str) -> None:
        self.type(f'print("go", "ing"); {call}\n')
        self.expect("going\r\n")

    def interrupt(self, prompt: str) -> None:
        while select.select([self.descriptor], [], [], RUNNING_SECONDS)[0]:
            self.unread += os.read(self.descriptor, 4096)
        if self.unread.strip():
            sys.exit(f"the call ended by itself: {self.unread!r}")
        start = time.monotonic()
        self.type("\x03")
        self.expect("user interrupt")
        self.expect(prompt)
        print(f"Ctrl-C ended the call after {1000 * (time.monotonic() - start):.0f} ms")


def main() -> None:
    gp = Terminal(
        [*sys.argv[2:], "-q", "-f", "-D", "readline=0", "-D", "nbthreads=2", "-D", "prompt=gp> ", sys.argv[1]]
    )
    try:
        gp.type('nfg_default("splitting_limit", 6000); default(breakloop, 0);\n')
        for call in ["nfg_nfsplitting(x^7 - x - 1)", "parapply(i -> nfg_nfsplitting('x^7 - 'x - i), [1, 3])"]:
            gp.start(call)
            gp.interrupt("gp> ")
            gp.type("nfg_galoisconj(x^4 + 1)\n")
            gp.expect("[-x, x, -x^3, x^3]~")

        # Going on from the break loop starts the call again, so it can be interrupted again.
        gp.type("default(breakloop, 1);\n")
        gp.start("nfg_nfsplitting(x^7 - x - 1)")
        gp.interrupt("break> ")
        gp.type("\n")
        gp.interrupt("break> ")
        gp.type("break\nnfg_galoisconj(x^2 + 1)\n")
        gp.expect("[-x, x]~")
    finally:
        os.kill(gp.process, signal.SIGKILL)
        os.waitpid(gp.process, 0)


if __name__ == "__main__":
    main()
