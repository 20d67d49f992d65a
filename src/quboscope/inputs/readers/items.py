"""Lists of items: tables, and the knapsack and bin-packing benchmark formats."""

import re
from collections.abc import Iterator
from itertools import islice, takewhile
from typing import Any

from quboscope import limits
from quboscope.errors import InputError
from quboscope.inputs.labels import to_label
from quboscope.inputs.readers.columns import chosen_columns
from quboscope.inputs.readers.source import Line, Source, check_promise, pick_instance
from quboscope.inputs.readers.table import Table, header_key
from quboscope.inputs.reading import Reading
from quboscope.numeric import Number, to_number, to_whole
from quboscope.words import listing, quote

_ITEMS = limits.Limit("The list", "items", limits.VARIABLES.most)
_ROLES = {
    "values": "values?|profits?|worth|benefit|price|utility|val|itemvalue",
    "sizes": "sizes?|weights?|volume|mass|length|wt|itemsize|itemweight",
    "numbers": "numbers?|amounts?",
    "capacity": "capacity",
    "target": "target",
    **{name: name for name in "xyz"},
}
_COLUMNS_WANTED = {"knapsack": ("values", "sizes"), "triples": ("x", "y", "z")}


def _role(cell: str) -> str | None:
    return next((role for role, pattern in _ROLES.items() if re.fullmatch(pattern, header_key(cell))), None)


def item_header(table: Table) -> tuple[int, dict[str, int]] | None:
    """The row that names the columns, and the column of each role. A title may use one of the names by chance."""
    found = None
    for place, row in enumerate(table.rows[:10]):
        if any(map(table.is_numeric, row[:100])) and _role(row[0]) not in ("capacity", "target"):
            break
        roles = {role: k for k, cell in reversed(list(enumerate(row[:100]))) if (role := _role(cell))}
        if roles.keys() - {"capacity", "target"}:
            found = place, roles
    return found


def read_item_table(source: Source) -> Reading:
    table, notes = source.table, []
    rows, wanted = table.rows, _COLUMNS_WANTED.get(source.options.wanted, ("numbers",))
    settings: dict[str, Any] = {
        name: to_number(value, f"The {name}") for name in ("capacity", "target") if (value := table.stated(name))
    }
    body = []
    for place, row in enumerate(rows):
        stated = re.fullmatch(r"(capacity|target)\W+?([\d.,-]+)", " ".join(row[:3]), re.IGNORECASE)
        if stated and len(row) <= 3:
            settings[stated[1].lower()] = table.number(stated[2], place, f"the {stated[1].lower()}")
        else:
            body.append(place)
    top, roles = item_header(table) or (-1, {})
    if not roles:
        top = max(takewhile(lambda place: not any(map(table.is_numeric, rows[place])), body), default=-1)
    if top + 1 in body[:2] and top < 0 and rows[0][0] == "" and len(rows) > 1:  # pandas: an index, and columns 0, 1, …
        top = 0
    names = tuple(rows[top]) if top >= 0 else ()
    if top < 0 and table.comments and rows:  # numpy writes the header as a comment
        cells = table.comments[-1].split(None if table.delimiter == " " else table.delimiter)
        roles = {role: k for k, cell in enumerate(cells) if (role := _role(cell))} if len(cells) == len(rows[0]) else {}
    body = [place for place in body if place > top]
    if not body:
        raise InputError("The table has no row of numbers.")
    if len(body) == 1 and not names and wanted == ("numbers",):
        row = rows[body[0]]
        _ITEMS.check(len(row))
        return Reading(
            settings=settings | {"numbers": [table.number(cell, body[0], "each entry") for cell in row if cell]}
        )
    _ITEMS.check(len(body))
    if source.options.columns:
        roles = dict(zip(wanted, chosen_columns(source, names, listing(wanted), len(wanted), len(wanted)), strict=True))
    elif not roles.keys() - {"capacity", "target"}:
        roles |= _unnamed_columns(table, body, names, source, notes)
    for role, column in roles.items():
        cells = [(place, rows[place][column] if column < len(rows[place]) else "") for place in body]
        single = role in ("capacity", "target")
        numbers = [table.number(cell, place, f"the entry for {role}") for place, cell in cells if cell or not single]
        if numbers:
            settings[role] = numbers[0] if single else numbers
    ignored = [quote(name) for k, name in enumerate(names) if name and k not in roles.values()]
    notes += [f"Ignored the column{'s' * (len(ignored) > 1)} {listing(ignored)}."] * bool(ignored)
    return Reading(settings=settings, notes=(*notes, *table.notes), columns=names)


def _unnamed_columns(
    table: Table, body: list[int], names: tuple[str, ...], source: Source, notes: list[str]
) -> dict[str, int]:
    first = table.rows[body[0]]
    numeric = [k for k, cell in enumerate(first) if table.is_numeric(cell)]
    if names and len(numeric) > 1:
        index_names = ("", "id", "index", "item", "no", "unnamed0")
        numeric = [k for k in numeric if k >= len(names) or header_key(names[k]) not in index_names]
    by_count = {1: ("numbers",), 2: ("values", "sizes"), 3: ("x", "y", "z")}
    wanted = _COLUMNS_WANTED.get(source.options.wanted) or (
        ("numbers",) if source.options.wanted else by_count.get(len(numeric), ())
    )
    if len(numeric) != len(wanted):
        needs = f"it needs {listing(wanted)}" if wanted else "their meaning is not clear"
        raise InputError(
            f"The table has {len(numeric)} columns of numbers, and {needs}. Name them, or choose the columns."
        )
    notes += [f"The columns are read as {listing(wanted)}, in that order."] * (len(wanted) > 1)
    return dict(zip(wanted, numeric, strict=True))


def read_sets(source: Source) -> Reading:
    _ITEMS.check(len(source.table.rows))
    return Reading(settings={"sets": [[to_label(cell) for cell in row if cell] for row in source.table.rows]})


def _count_and_capacity(lines: Iterator[Line]) -> tuple[int, Number]:
    """On one line or on two."""
    first = next(lines, None)
    last = next(lines, None) if first and len(first.words) == 1 else first
    if first is None or last is None:
        raise InputError("The file must start with the number of items and the capacity.")
    amount = first.whole(0, "the number of items", 1)
    _ITEMS.check(amount)
    return amount, last.expect("the capacity", 1 if last is not first else 2).number_at(-1, "the capacity")


def _rows(lines: Iterator[Line], amount: int, form: str, width: int) -> list[list[Number]]:
    rows = [[line.expect(form, width).number_at(k, form) for k in range(width)] for line in islice(lines, amount)]
    check_promise(amount, len(rows), "item")
    return rows


def _nothing_more(lines: Iterator[Line]) -> None:
    for line in lines:
        raise line.error("the header promises no more items")


def read_knapsack(source: Source) -> Reading:
    lines = source.lines()
    amount, capacity = _count_and_capacity(lines)
    values, sizes = zip(*_rows(lines, amount, "a value and a size", 2), strict=True)
    last = next(lines, None)
    if last and (len(last.words) != amount or set(last.words) - {"0", "1"}):
        raise last.error("the header promises no more items")
    _nothing_more(lines)
    notes = ("The last line is a solution, not an item; it is ignored.",) * bool(last)
    return Reading(settings={"values": list(values), "sizes": list(sizes), "capacity": capacity}, notes=notes)


def read_pisinger_csv(source: Source) -> Reading:
    """Pisinger's own files: a name, then n, c, z and time, then `index,value,size,packed` up to a line of dashes."""
    blocks = [block.strip() for block in re.split(r"^-{3,}\s*$", source.text, flags=re.MULTILINE) if block.strip()]
    block = pick_instance(blocks, source.options.instance)
    header = dict(re.findall(r"^([nc]) +(\S+)", block, re.MULTILINE))
    rows = re.findall(r"^\d+,([^,\n]*),([^,\n]*)", block, re.MULTILINE)
    check_promise(to_whole(header.get("n", ""), "The number of items", 1), len(rows), "item")
    values, sizes = ([to_number(row[k], "Each value and size") for row in rows] for k in (0, 1))
    settings = {"values": values, "sizes": sizes, "capacity": to_number(header.get("c", ""), "The capacity")}
    return Reading(settings=settings, instances=tuple(text.split()[0] for text in blocks))


def read_bpplib(source: Source) -> Reading:
    lines = source.lines()
    amount, capacity = _count_and_capacity(lines)
    sizes = [size for (size,) in _rows(lines, amount, "a size", 1)]
    _nothing_more(lines)
    return Reading(settings={"sizes": sizes, "capacity": capacity})


def read_cutting_stock(source: Source) -> Reading:
    lines = source.lines()
    amount, capacity = _count_and_capacity(lines)
    rows = [(size, to_whole(times, "A count", 0)) for size, times in _rows(lines, amount, "a size and a count", 2)]
    _nothing_more(lines)
    _ITEMS.check(sum(times for _, times in rows))
    return Reading(settings={"sizes": [size for size, times in rows for _ in range(times)], "capacity": capacity})


def read_orlib_bins(source: Source) -> Reading:
    lines = source.lines()
    first = next(lines, None)
    instances = []
    for name in lines:
        header = next(lines, name).expect("the capacity, the number of items and the best known value", 3)
        amount = header.whole(1, "the number of items", 1)
        _ITEMS.check(amount)
        sizes = [size for (size,) in _rows(lines, amount, "a size", 1)]
        instances.append((name.words[0], {"sizes": sizes, "capacity": header.number_at(0, "the capacity")}))
    check_promise(first.whole(0, "the number of instances") if first else 1, len(instances), "instance")
    settings = pick_instance(instances, source.options.instance)[1]
    return Reading(settings=settings, instances=tuple(name for name, _ in instances))
