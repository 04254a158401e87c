"""The hardware and the versions of the programs."""

import os
import platform
import re
import subprocess
from collections.abc import Iterable
from datetime import UTC, datetime
from pathlib import Path

from .lab import Lab


def conditions(lab: Lab, peers: Iterable[str]) -> dict[str, str]:
    version_commands = {
        "FLINT": [str(lab.cache / "bin/flint"), "--version"],
        "NTL": [str(lab.cache / "bin/ntl"), "--version"],
        "PARI": ["gp", "--version-short"],
        "Singular": ["Singular", "--dump-versiontuple"],
        "msolve": [str(lab.msolve_program), "--version"],
        "MPSolve": ["dpkg-query", "--show", "--showformat=${Version}", "mpsolve"],
    }
    return {
        "date": datetime.now(UTC).date().isoformat(),
        "budget and cutoff": f"{lab.budget:g} s, {lab.longest_cutoff:g} s",
        "hardware": _hardware(),
        "Rust": _output("rustc", "--version").split()[1],
        **{peer: _output(*version_commands[peer]) for peer in peers},
    }


def kernels() -> list[str]:
    """The kernels to measure besides the one that is picked by default."""
    return ["avx2", "portable"] if "avx2" in _cpu("flags").split() else ["portable"]


def _hardware() -> str:
    name = _cpu("model name") or platform.machine()
    processor = f"{name} (family {_cpu('cpu family')}, model {_cpu('model')})"
    vectors = {"avx512f": "AVX-512", "avx2": "AVX2"}
    present = [name for flag, name in vectors.items() if flag in _cpu("flags").split()]
    gibibytes = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    return ", ".join([processor, *present[:1], f"{os.cpu_count()} cores", f"{gibibytes:.0f} GiB"])


def _cpu(key: str) -> str:
    line = re.search(rf"^{key}\s*: (.*)$", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    return line[1] if line else ""


def _output(*command: str) -> str:
    return subprocess.check_output(command, text=True, stdin=subprocess.DEVNULL).strip()
