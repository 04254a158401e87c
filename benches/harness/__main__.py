"""The program behind `make bench`."""

import argparse
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from . import machine, page, plot, report
from .lab import Lab
from .results import Section
from .sections import SECTIONS


def section_names(text: str) -> list[str]:
    if not text:
        return [name for name, definition in SECTIONS.items() if definition.by_default]
    names = {"all": list(SECTIONS), "none": []}.get(text, text.split(","))
    if unknown := [name for name in names if name not in SECTIONS]:
        raise argparse.ArgumentTypeError(
            f"no section is named {unknown[0]}; there are {', '.join(SECTIONS)}, all and none"
        )
    return names


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="make bench")
    parser.add_argument("--cache", type=Path, required=True, help="holds the peers and trials")
    parser.add_argument("--binaries", type=Path, required=True, help="Cargo's release directory")
    parser.add_argument("--only", type=section_names, default="", help="sections, with commas")
    parser.add_argument("--budget", type=float, required=True, help="seconds of repeats")
    parser.add_argument("--cutoff", type=float, required=True, help="most seconds for a slow peer")
    parser.add_argument("--trial", action="store_true", help="tiny inputs; leaves docs/ alone")
    parser.add_argument("--list-peers", action="store_true", help="only name the peers needed")
    return parser.parse_args()


def write_page(sections: dict[str, Section], directory: Path) -> None:
    text = page.update(page.PATH.read_text("utf-8"), sections)
    (directory / "performance.md").write_text(text, "utf-8")
    plot.draw(sections, directory / "performance.svg")
    print(f"Wrote {directory / 'performance.md'}")


def main() -> int:
    arguments = parse_arguments()
    if arguments.list_peers:
        print(*sorted({peer for name in arguments.only for peer in SECTIONS[name].peers}))
        return 0
    sys.set_int_max_str_digits(0)
    trial = arguments.cache / "trial"
    results = trial if arguments.trial else page.MEASURED
    results.mkdir(exist_ok=True)
    measured = {}
    with TemporaryDirectory() as scratch:
        lab = Lab(
            arguments.cache,
            arguments.binaries,
            Path(scratch),
            0 if arguments.trial else arguments.budget,
            arguments.cutoff,
            arguments.trial,
        )
        for name in arguments.only:
            print(f"Section {name}")
            start = time.monotonic()
            conditions = machine.conditions(lab, SECTIONS[name].peers)
            section = Section(list(SECTIONS[name].measure(lab)), conditions)
            section.save(results / f"{name}.json")
            measured[name] = section
            print(f"\n{report.tables(section)}\n\n{name} took {time.monotonic() - start:.0f} s\n")
    write_page(page.saved_sections() | measured, trial if arguments.trial else page.PATH.parent)
    verdicts = report.verdicts(measured.values())
    print(", ".join(f"{count} {verdict}" for verdict, count in verdicts.items()))
    return 1 if verdicts["failed"] else 0


sys.exit(main())
