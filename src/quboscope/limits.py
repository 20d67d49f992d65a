"""Size limits, checked before the work that they guard."""

from dataclasses import dataclass

from quboscope.errors import LimitError


@dataclass(frozen=True)
class Limit:
    subject: str
    unit: str
    most: int

    def check(self, size: int, *, at_least: bool = False) -> None:
        if size > self.most:
            amount = f"at least {size:,}" if at_least else f"{size:,}"
            raise LimitError(f"{self.subject} has {amount} {self.unit}; the limit is {self.most:,}.")


FILE_BYTES = Limit("The file", "bytes", 20_000_000)
VERTICES = Limit("The graph", "vertices", 20_000)
EDGES = Limit("The graph", "edges", 500_000)
VARIABLES = Limit("The QUBO", "variables", 50_000)
COUPLERS = Limit("The QUBO", "couplers", 5_000_000)
TERM_CELLS = Limit("The QUBO", "coefficients, counted term by term", 4 * COUPLERS.most)
CHAINS = Limit("The embedding", "chains", VARIABLES.most)
CHAIN_QUBITS = Limit("The embedding", "qubits", 100_000)
ITEMS = Limit("The list", "items", VARIABLES.most)  # each item has a variable
ELEMENTS = Limit("The universe", "elements", 50_000)
FORMULA_BYTES = Limit("The formula", "bytes", 64_000)
LESSON_BYTES = Limit("The lesson", "bytes", FORMULA_BYTES.most)
LESSON_STEPS = Limit("The lesson", "steps", 40)
LESSON_SETUPS = Limit("The lesson", "setups", 60)
FORMULA_NESTING = 50
FORMULA_WORD = 500  # characters of one name, number or text; a vertex's label, which a text may spell, is no longer
NOTE_TEXT = Limit("The message, once filled in,", "characters", FORMULA_BYTES.most)
LABEL_TEXT = Limit("The list of the variables' labels", "characters", 30_000_000)
MEANING_TEXT = Limit("What the variables mean, written out for each,", "characters", LABEL_TEXT.most)
ANSWER_ENTRIES = Limit("The answer", "possible entries", 2 * EDGES.most)
