"""The parts of the C++ wrapper, and the one header that is made of them."""

import subprocess
import unittest

import assemble

PARTS = sorted(set(assemble.PARTS.glob("*.hpp")) - {assemble.OUTLINE})


class Parts(unittest.TestCase):
    def test_header_is_fresh(self) -> None:
        committed = assemble.HEADER.read_text("utf-8")
        self.assertEqual(committed, assemble.assemble(), "run `make cpp-header`")

    def test_every_part_is_included(self) -> None:
        included = assemble.PART.findall(assemble.OUTLINE.read_text("utf-8"))
        self.assertCountEqual(included, [part.name for part in PARTS])

    def test_each_part_compiles_alone(self) -> None:
        compiler = ["c++", "-std=c++17", "-Wall", "-Wextra", "-Werror", "-fsyntax-only"]
        command = [*compiler, f"-I{assemble.HEADER.parent}", "-x", "c++", "-"]
        for part in PARTS:
            with self.subTest(part=part.name):
                subprocess.run(command, input=f'#include "{part}"\n', text=True, check=True)
