"""The log-log plot of time against degree."""

from collections.abc import Mapping
from pathlib import Path
from textwrap import fill

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .results import OURS, Section, Table
from .sections import P

# Each panel shows the first table of a section.
PANELS = {
    "compose": "Modular composition",
    "inverse": "Inverse, multidegrees dⁿ",
    "reverse": "Reversing the order, 6ⁿ",
}


def draw(sections: Mapping[str, Section], path: Path) -> None:
    figure = Figure(figsize=(11, 4), layout="constrained")
    hardware = {name: sections[name].conditions["hardware"] for name in PANELS}
    is_mixed = len(set(hardware.values())) > 1
    for index, (name, title) in enumerate(PANELS.items()):
        axes = figure.add_subplot(1, len(PANELS), index + 1)
        axes.set(xscale="log", yscale="log", title=title, xlabel="degree δ", ylabel="seconds")
        if is_mixed:
            axes.set_xlabel(f"degree δ\n{fill(hardware[name], 40)}")
        axes.grid(alpha=0.3)
        # Sets of one degree can have several shapes, so a line through them would mean nothing.
        _draw_table(axes, sections[name].tables[0], joined=name != "inverse")
    figure.suptitle(f"One thread, p = {P}", fontsize="medium")
    # Text stays text, and the same results give the same file.
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "triset"}):
        figure.savefig(path, metadata={"Date": None})


def _draw_table(axes: Axes, table: Table, *, joined: bool) -> None:
    rows = [row for row in table.rows if row.error is None]
    columns = dict.fromkeys(column for row in rows for column in row.timings)
    for index, column in enumerate(columns):
        timings = [(row.degree, row.timings[column]) for row in rows if column in row.timings]
        for cut_off, style, label in (
            (False, "o-" if joined else "o", column),
            (True, "^", f"{column}, cut off"),
        ):
            points = [(degree, each.seconds) for degree, each in timings if each.cut_off == cut_off]
            if points:
                axes.plot(
                    *zip(*points, strict=True),
                    style,
                    color=f"C{index}",
                    fillstyle="none" if cut_off else "full",
                    linewidth=2.5 if column == OURS else 1.2,
                    label=label,
                )
    if columns:
        axes.legend()
