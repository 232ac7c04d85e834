"""What is wrong with a library, and where."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True, slots=True, order=True)
class Problem:
    file: str  # Empty if it is about the library as a whole.
    line: int
    step: str  # Empty if it is not inside a step.
    cause: str

    def __str__(self) -> str:
        place = f"{self.file}, line {self.line}" if self.file else "The library"
        return f"{place}, step {self.step}: {self.cause}" if self.step else f"{place}: {self.cause}"


class LibraryError(ValueError):
    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(sorted(set(problems)))
        super().__init__("\n".join(map(str, self.problems)))
