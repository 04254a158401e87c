"""A call of `driver structured`."""

from dataclasses import dataclass, replace

ORDERS = ("reversed", "random", "same")


@dataclass(frozen=True)
class StructuredJob:
    """Each field is spelt as the driver takes it; `count` is 0 for families that have none."""

    operation: str
    family: str
    field: str
    shape: str
    order: str = "reversed"
    count: int = 0

    def dense(self) -> "StructuredJob":
        """The same operation on a dense random set of this multidegree modulo p."""
        return StructuredJob(self.operation, "dense", "p", self.shape)

    def shrunk(self) -> "StructuredJob":
        """The same job on a tiny input."""
        degree, _, repeats = self.shape.partition("^")
        if degree.endswith("!"):
            shape = "3!"
        else:
            shape = f"{min(int(degree), 4)}^{min(int(repeats or 1), 3)}"
        return replace(self, shape=shape, count=min(self.count, 5))

    def arguments(self) -> list[str]:
        options = [f"--order={self.order}"] if self.order != "reversed" else []
        options += [f"--count={self.count}"] if self.count else []
        return ["structured", self.operation, self.family, self.field, self.shape, *options]

    def label(self) -> str:
        operation = "" if self.operation == "decompose" else f"{self.operation}, "
        count = f"{self.count} " if self.count else ""
        field = {"p": "", "Q": " over Q"}.get(self.field, f" over F_{self.field}")
        order = "" if self.order == "reversed" else f", {self.order} order"
        return f"{operation}{count}{self.family} {self.shape}{field}{order}"
