"""Parses one expression, and refuses everything outside the language before anything runs."""

import ast
import re
import warnings
from dataclasses import dataclass
from functools import cached_property

from quboscope import limits
from quboscope.errors import FormulaError
from quboscope.language.budget import TOO_MANY_DIGITS, Fault, bounded
from quboscope.words import quote

_ALLOWED = (
    *(ast.Constant, ast.Name, ast.Tuple, ast.List, ast.Subscript, ast.Slice, ast.Call, ast.IfExp),
    *(ast.GeneratorExp, ast.ListComp, ast.comprehension, ast.Load, ast.Store),
    *(ast.BinOp, ast.Add, ast.Sub, ast.Mult, ast.Div, ast.FloorDiv, ast.Mod, ast.Pow),
    *(ast.UnaryOp, ast.USub, ast.UAdd, ast.Not, ast.BoolOp, ast.And, ast.Or),
    *(ast.Compare, ast.Eq, ast.NotEq, ast.Lt, ast.LtE, ast.Gt, ast.GtE, ast.In, ast.NotIn),
)
_REFUSALS: dict[type, str] = {
    ast.Attribute: "attribute access (a dot after a name) is not allowed",
    ast.Lambda: "lambda is not allowed; put a helper under [define]",
    ast.BitXor: "^ is not a power here; write **",
    ast.keyword: "named arguments are not allowed",
    ast.Starred: "* cannot unpack a list here",
    ast.NamedExpr: ":= is not allowed; put a helper under [define]",
}
_TOO_DEEP = f"the expression is nested more than {limits.FORMULA_NESTING} deep, which is the limit."
_LONGEST_CHAIN = 200
_PLAIN_SIGNS = {"≤": "<=", "≥": ">=", "≠": "!=", "−": "-", "×": "*", "·": "*"}


@dataclass(frozen=True)
class Expression:
    """The text of an expression, the part of the file that it belongs to, and the line where it starts."""

    text: str
    part: str
    line: int | None = None

    @cached_property
    def tree(self) -> ast.expr:
        try:
            return _parse(self.text)
        except FormulaError as error:
            raise FormulaError(error.cause, self.part, self._line(error.line)) from None

    def error(self, cause: str, node: ast.AST | None = None) -> FormulaError:
        where = f" (in {quote(ast.unparse(node))})" if node is not None and not isinstance(node, ast.Name) else ""
        ending = "" if cause.endswith((".", "?")) and not where else "."
        text = (cause.removesuffix(".") if where else cause) + where + ending
        return FormulaError(text, self.part, self._line(getattr(node, "lineno", None)))

    def _line(self, within: int | None) -> int | None:
        return self.line and self.line + min((within or 1) - 1, self.text.strip().count("\n"))


def _parse(text: str) -> ast.expr:
    if not text.strip():
        raise FormulaError("the expression is empty.")
    depth = 0
    for character in text:
        depth += (character in "([{") - (character in ")]}")
        if depth > limits.FORMULA_NESTING:
            raise FormulaError(_TOO_DEEP)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            # The brackets allow a bare generator, and line breaks anywhere.
            tree = ast.parse(f"({text.strip()}\n)", mode="eval").body
    except SyntaxError as error:
        cause = "imports are not allowed" if "import" in text.split() else f"this is not an expression: {error.msg}"
        if "integer string conversion" in error.msg:
            cause = TOO_MANY_DIGITS
        elif "invalid decimal literal" in error.msg:
            cause = "a number runs into a name. A product needs its signs, as in 2*a*b"
        elif sign := re.search("[≤≥≠−×·]", text):
            cause = f"write {_PLAIN_SIGNS[sign[0]]} in the place of {sign[0]}"
        elif re.search(r"(?<![<>=!])=(?!=)", text):
            cause = "a single = is not a comparison; write ==, <= or >="
        elif depth:
            cause = f"a bracket is {'not closed' if depth > 0 else 'closed that was never opened'}"
        raise FormulaError(cause.rstrip(".") + ".", line=error.lineno) from None
    except (RecursionError, MemoryError):
        raise FormulaError(_TOO_DEEP) from None
    except ValueError as error:
        raise FormulaError(f"this is not an expression: {error}.") from None
    _check(tree, 0, 1)
    return tree


def is_sum(node: ast.AST) -> bool:
    return isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub)


def summands(node: ast.expr) -> list[tuple[int, ast.expr]]:
    """a − b + c as signed parts: a long sum is flat, though Python's tree for it is deep."""
    parts = []
    while isinstance(node, ast.BinOp) and is_sum(node):
        parts.append((-1 if isinstance(node.op, ast.Sub) else 1, node.right))
        node = node.left
    return [(1, node), *reversed(parts)]


def check_length(word: str, noun: str, part: str = "", line: int | None = None) -> None:
    """Refuses a long name or text, since labels and messages repeat it."""
    if len(word) > limits.FORMULA_WORD:
        cause = f"the {noun} {quote(word)} has {len(word):,} characters; the limit is {limits.FORMULA_WORD}."
        raise FormulaError(cause, part, line)


def check_characters(text: str, line: int | None = None) -> None:
    """Refuses half of a surrogate pair, which no page or file can hold."""
    if half := re.search(r"[\ud800-\udfff]", text):
        raise FormulaError(f"U+{ord(half[0]):X} is not a character.", line=line)


def _check_literal(value: object, line: int) -> None:
    if isinstance(value, str):
        check_length(value, "text", line=line)
        check_characters(value, line)
    elif isinstance(value, int):
        try:
            bounded(value)
        except Fault as fault:
            raise FormulaError(f"{fault}.", line=line) from None
    elif not isinstance(value, float):
        raise FormulaError(f"{quote(value)} is not a number or a text.", line=line)


def _check(node: ast.AST, depth: int, line: int) -> None:
    line = getattr(node, "lineno", line)
    if depth > limits.FORMULA_NESTING:
        raise FormulaError(_TOO_DEEP, line=line)
    if not isinstance(node, _ALLOWED):
        cause = _REFUSALS.get(type(node), f"{type(node).__name__} is not part of the formula language")
        raise FormulaError(cause + ".", line=line)
    if isinstance(node, ast.Constant):
        _check_literal(node.value, line)
    if isinstance(node, ast.Name):
        check_length(node.id, "name", line=line)
    if isinstance(node, ast.Name) and node.id.startswith("__"):
        raise FormulaError(f"{node.id} is not allowed: a formula cannot import or reach Python itself.", line=line)
    children = list(ast.iter_child_nodes(node))
    if isinstance(node, ast.BinOp) and is_sum(node):
        children = [part for _, part in summands(node)]
    if isinstance(node, ast.GeneratorExp | ast.ListComp):
        depth += len(node.generators) - 1
    if len(children) > _LONGEST_CHAIN and not isinstance(node, ast.List):
        raise FormulaError(f"more than {_LONGEST_CHAIN} parts are written in a row; use sum(… for …).", line=line)
    for child in children:
        _check(child, depth + 1, line)
