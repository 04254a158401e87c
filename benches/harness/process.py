"""Runs one program and measures it.

A program that times itself prints `seconds S`, and may print `memory BYTES`. One that can be cut
off after reading its input prints `ready` when its computation begins. One that cuts itself off
prints `stopped`, and one whose job has no answer prints `undefined REASON`.
"""

import os
import signal
import subprocess
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import NamedTemporaryFile
from threading import Event, Timer

from .results import RowError, Timing, UndefinedError

ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}
# These would hold OpenBLAS, or us, to a slower kernel than the processor has.
UNSET = ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE", "TRISET_KERNEL")

Command = Sequence[str | float | Path]


class _Process:
    """A program under GNU time, in a process group of its own that ends with the `with` block."""

    def __init__(self, command: Command, variables: Mapping[str, str], output: int) -> None:
        self.name = Path(str(command[0])).name
        self.usage = NamedTemporaryFile("r")  # noqa: SIM115 (closed by __exit__)
        self.errors = NamedTemporaryFile("r")  # noqa: SIM115
        self.was_cut_off = Event()
        self.timer: Timer | None = None
        inherited = {name: value for name, value in os.environ.items() if name not in UNSET}
        self.child = subprocess.Popen(
            ["time", "-f", "%M", "-o", self.usage.name, *map(str, command)],
            env={**inherited, **ONE_THREAD, **variables},
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=self.errors,
            text=True,
            start_new_session=True,
        )

    def __enter__(self) -> "_Process":
        return self

    def __exit__(self, *_: object) -> None:
        self.cut_off_after(None)
        if self.child.poll() is None:
            self._kill()
            self.child.wait()
        self.usage.close()
        self.errors.close()

    def cut_off_after(self, seconds: float | None) -> None:
        if self.timer:
            self.timer.cancel()
        if seconds is not None:
            self.timer = Timer(seconds, self._kill)
            self.timer.start()

    def peak_memory(self) -> int:
        return 1024 * int(self.usage.read())

    def failure(self, printed: str = "") -> RowError:
        self.errors.seek(0)
        message = " ".join((self.errors.read() + printed).split())[:300]
        return RowError(f"{self.name} ended with status {self.child.returncode}: {message}")

    def _kill(self) -> None:
        self.was_cut_off.set()
        with suppress(ProcessLookupError):
            os.killpg(self.child.pid, signal.SIGKILL)


def self_timed(
    command: Command, cutoff: float | None = None, variables: Mapping[str, str] | None = None
) -> Timing:
    """Runs a program that times itself."""
    printed = {}
    with _Process(command, variables or {}, subprocess.PIPE) as process:
        for line in process.child.stdout or ():
            key, _, value = line.strip().partition(" ")
            printed[key] = value
            if key in ("ready", "seconds"):
                process.cut_off_after(cutoff if key == "ready" else None)
        status = process.child.wait()
        if cutoff is not None and process.was_cut_off.is_set():
            return Timing(cutoff, cut_off=True)
        if "undefined" in printed:
            raise UndefinedError(printed["undefined"])
        if status != 0 or "seconds" not in printed:
            raise process.failure(" ".join(printed.values()))
        memory = int(printed.get("memory", process.peak_memory()))
        return Timing(float(printed["seconds"]), memory, cut_off="stopped" in printed)


def whole(command: Command, output: Path, budget: float, cutoff: float | None = None) -> Timing:
    """Times a program from its start to its end, again and again until the budget is spent."""
    timings: list[Timing] = []
    while not timings or sum(timing.seconds for timing in timings) < budget:
        with output.open("w") as file:
            start = time.perf_counter()
            with _Process(command, {}, file.fileno()) as process:
                process.cut_off_after(cutoff)
                status = process.child.wait()
                seconds = time.perf_counter() - start
                if cutoff is not None and process.was_cut_off.is_set():
                    return Timing(cutoff, cut_off=True)
                if status != 0:
                    raise process.failure()
                timings.append(Timing(seconds, process.peak_memory()))
    return min(timings, key=lambda timing: timing.seconds)
