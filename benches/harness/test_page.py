"""The page is what the committed results give, and a partial run changes only its own part."""

import unittest

from . import page
from .results import OURS, Timing
from .sections import SECTIONS

TEXT = page.PATH.read_text("utf-8")


def block(text: str, name: str) -> str:
    return text.partition(f"<!-- {name} -->")[2].partition("<!-- end -->")[0]


class Page(unittest.TestCase):
    def setUp(self) -> None:
        self.sections = page.saved_sections()

    def test_page_is_fresh(self) -> None:
        self.assertEqual(self.sections.keys(), SECTIONS.keys())
        self.assertEqual(page.update(TEXT, self.sections), TEXT, "run `make bench ONLY=none`")

    def test_summaries_name_rows_and_columns_that_were_measured(self) -> None:
        for name, section in self.sections.items():
            tables = {table.title: table for table in section.tables}
            for summary in SECTIONS[name].summaries:
                columns = set()
                for title, labels in summary.rows.items():
                    rows = {row.label: row for row in tables[title].rows}
                    for label in labels or rows:
                        columns |= {tables[title].figure, *rows[label].timings, *rows[label].quoted}
                self.assertLessEqual(set(summary.columns), columns, name)

    def test_a_section_from_another_machine_states_its_hardware(self) -> None:
        self.sections["threads"].conditions["hardware"] = "another machine"
        text = page.update(TEXT, self.sections)
        self.assertIn("Measured with another machine", block(text, "threads"))
        self.assertEqual(text.count("another machine"), 1)

    def test_a_row_that_no_summary_shows_is_listed_if_slower_or_failed(self) -> None:
        slow, failed, *_ = self.sections["arithmetic"].tables[0].rows
        slow.timings[OURS] = Timing(999)
        failed.error = "the answer differs"
        text = page.update(TEXT, self.sections)
        self.assertIn(f"{slow.label} | 999 s", block(text, "slower"))
        self.assertIn(f"{failed.label}: the answer differs", block(text, "arithmetic"))
