"""The errors that are the user's to mend. Their text is shown as it stands."""


class InputError(ValueError):
    """Bad input. The message names the cause."""


class FormulaError(InputError):
    """A fault in a formulation's text."""

    def __init__(self, cause: str, part: str = "", line: int | None = None) -> None:
        super().__init__(cause, part, line)
        self.cause, self.part, self.line = cause, part, line

    def __str__(self) -> str:
        place = ", ".join(filter(None, [f"line {self.line}" if self.line else "", self.part]))
        return f"{place[0].upper()}{place[1:]}: {self.cause}" if place else self.cause


class LimitError(InputError):
    """Input past one of the size limits."""
