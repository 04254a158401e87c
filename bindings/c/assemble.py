"""Writes include/triset.hpp: wrapper/triset.hpp, with each part in the place of its `#include`."""

import re
from pathlib import Path

PARTS = Path(__file__).resolve().with_name("wrapper")
OUTLINE = PARTS / "triset.hpp"
HEADER = PARTS.parents[2] / "include/triset.hpp"
NOTICE = "// `make cpp-header` writes this file from bindings/c/wrapper. Edit it there.\n"

PART = re.compile(r'^#include "(\w+\.hpp)"\n', re.MULTILINE)
STANDARD_HEADER = re.compile(r"^#include <\w+>\n", re.MULTILINE)
# These let a part compile alone.
PREAMBLE = re.compile(r"^#(pragma once|include .*)\n+", re.MULTILINE)


def assemble() -> str:
    """Returns the wrapper as one file. The outline lists each part after those that it needs."""
    outline = OUTLINE.read_text("utf-8")
    directives = list(PART.finditer(outline))
    parts = [(PARTS / directive[1]).read_text("utf-8") for directive in directives]
    standard_headers = {line for part in parts for line in STANDARD_HEADER.findall(part)}
    bodies = [PREAMBLE.sub("", part) for part in parts]
    opening = outline[: directives[0].start()]
    closing = outline[directives[-1].end() :]
    return NOTICE + opening + "\n".join(["".join(sorted(standard_headers)), *bodies]) + closing


if __name__ == "__main__":
    HEADER.write_text(assemble(), "utf-8")
