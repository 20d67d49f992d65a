"""Sparse QUBO formats. Each has its own convention for the sign and for doubling the couplers."""

import json
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import islice

from quboscope import limits
from quboscope.errors import InputError
from quboscope.inputs.labels import Label, natural_key, to_label
from quboscope.inputs.polynomial import Entry, polynomial_of
from quboscope.inputs.readers.source import Line, Source, check_promise, numbered_names, pick_instance
from quboscope.inputs.readers.table import stated_in
from quboscope.inputs.reading import Reading
from quboscope.numeric import Number, to_number


def qubo_reading(
    source: Source,
    variables: Iterable[Label],
    entries: Iterable[Entry],
    comments: Sequence[str] = (),
    *,
    offset: Number = 0,
    maximise: bool = False,
    doubled: bool = False,
    spin: bool = False,
    notes: Sequence[str] = (),
) -> Reading:
    """The keywords are the format's convention. Comments may state an offset, spins and labels; the user has the last word."""
    options = source.options
    offset += to_number(stated_in(comments, "offset") or 0, "The offset")
    spin = spin or (stated_in(comments, "vartype") or "").upper() == "SPIN"
    maximise, doubled, spin = (
        own if choice is None else choice
        for own, choice in ((maximise, options.maximise), (doubled, options.doubled), (spin, options.spin))
    )
    names = _stated_labels(comments)
    sign = -1 if maximise else 1
    scaled = ((names.get(u, u), names.get(v, v), sign * q * (2 if doubled and u != v else 1)) for u, v, q in entries)
    polynomial = polynomial_of([*names.values(), *(names.get(v, v) for v in variables)], scaled, sign * offset, spin)
    conventions = (
        (maximise, "The objective is to be maximised, so it is negated."),
        (doubled, "Each coupler stands for both triangles of a symmetric matrix, so it counts twice."),
        (spin, "This is an Ising model. It is converted to 0/1 variables with the same energies."),
    )
    return Reading(qubo=polynomial, notes=(*notes, *(note for applies, note in conventions if applies)))


def _stated_labels(comments: Sequence[str]) -> dict[Label, Label]:
    names: dict[Label, Label] = {}
    for comment in comments:
        if match := re.fullmatch(r'label (\w+) = (".*")', comment):
            try:
                names[to_label(match[1])] = to_label(json.loads(match[2]))
            except ValueError:
                raise InputError(f"The comment that labels variable {match[1]} is damaged.") from None
    return names


def _comments(source: Source, sign: str) -> list[str]:
    return [text.strip() for text in re.findall(rf"^[ \t]*{sign}(.*)", source.text, re.MULTILINE)]


def _triple(line: Line, first: int, last: int | None) -> Entry:
    line.expect("two variables and a coefficient", 3)
    u, v = (line.whole(place, "a variable", first, last) for place in (0, 1))
    return u, v, line.number_at(2, "the coefficient")


def read_coo(source: Source) -> Reading:
    table = source.table
    has_header = bool(table.rows) and not table.is_numeric(table.rows[0][-1])
    entries: list[Entry] = []
    names = {name for row in table.rows[has_header:] for name in row[:2]}
    limits.VARIABLES.check(len(names))
    labels = {name: to_label(float(name) if re.fullmatch(r"\d\.\d+e\+\d\d|\d+\.0", name) else name) for name in names}
    for place, row in enumerate(table.rows[has_header:], has_header):
        if len(row) != 3:
            raise table.error(place, f"expected two variables and a coefficient, but here are {len(row)} entries")
        entries.append((labels[row[0]], labels[row[1]], table.number(row[2], place, "the coefficient")))
    return qubo_reading(source, sorted(labels.values(), key=natural_key), entries, table.comments, notes=table.notes)


def read_qbsolv(source: Source) -> Reading:
    lines = source.lines("cC#")
    header = next((line for line in lines if line.words[0].lower() == "p"), None)
    if header is None:
        raise InputError("A qbsolv file needs a line such as “p qubo 0 4 4 6”.")
    header.expect("“p qubo”, a topology, and the numbers of variables, diagonal entries and couplers", 6)
    order, diagonal, couplers = (header.whole(place, "each count") for place in (3, 4, 5))
    limits.VARIABLES.check(order)
    limits.COUPLERS.check(couplers)
    entries = [_triple(line, 0, order - 1) for line in lines]
    check_promise(diagonal + couplers, len(entries), "entry")
    comments = _comments(source, "c")
    unsaid = source.options.maximise is None and stated_in(comments, "vartype") is None
    notes = ["A qbsolv file does not say whether to minimise or maximise; it is minimised."] * unsaid
    return qubo_reading(source, range(order), entries, comments, notes=notes)


def _sized_block(header: Line, lines: Iterable[Line]) -> tuple[int, list[Line]]:
    header.expect("the numbers of variables and entries", 2)
    order, size = header.whole(0, "the number of variables"), header.whole(1, "the number of entries")
    limits.VARIABLES.check(order)
    limits.COUPLERS.check(size - order, at_least=True)
    block = list(islice(lines, size))
    check_promise(size, len(block), "entry")
    return order, block


def _read_blocks(source: Source, counted: bool) -> Reading:
    lines = source.lines()
    first = next(lines, None) if counted else None
    blocks = [_sized_block(header, lines) for header in lines]
    if first:
        check_promise(
            first.expect("the number of instances", 1).whole(0, "the number of instances"), len(blocks), "instance"
        )
    order, block = pick_instance(blocks, source.options.instance)
    entries = [_triple(line, 1, order) for line in block]
    reading = qubo_reading(source, range(1, order + 1), entries, maximise=counted, doubled=True)
    return replace(reading, instances=numbered_names(len(blocks)))


def read_biqmac(source: Source) -> Reading:
    return _read_blocks(source, counted=False)


def read_orlib_bqp(source: Source) -> Reading:
    return _read_blocks(source, counted=True)


def read_lp(source: Source) -> Reading:
    import dimod

    sense = re.search(r"^\s*(max|min)", source.text, re.MULTILINE | re.IGNORECASE)
    if sense is None or not re.search(r"^\s*end\s*$", source.text, re.MULTILINE | re.IGNORECASE):
        raise InputError("An LP file starts with Minimize or Maximize and stops with End. This one may be cut off.")
    limits.VARIABLES.check(
        len(set(re.findall(r"\s[^\W\d][^\s*^:\]]*", re.sub(r"\\.*", "", source.text)))) - 12, at_least=True
    )
    try:
        program = dimod.lp.loads(source.text)
    except (ValueError, RuntimeError, TypeError) as error:
        raise InputError(f"The LP file is damaged: {error}.") from None
    if program.constraints:
        raise InputError(f"The LP file has {len(program.constraints):,} constraints, but a QUBO has none.")
    for v in program.variables:
        if program.vartype(v) is dimod.REAL or (program.lower_bound(v), program.upper_bound(v)) != (0, 1):
            raise InputError(f"The LP variable {v} is not binary.")
    maximise = sense[1].lower() == "max"
    sign, objective = -1 if maximise else 1, program.objective  # dimod has negated a maximum already
    cells = [*((v, v, q) for v, q in objective.linear.items()), *objective.iter_quadratic()]
    entries = [(to_label(u), to_label(v), sign * to_number(q, "Each coefficient")) for u, v, q in cells]
    offset = sign * to_number(objective.offset, "The constant")
    comments = [comment for comment in _comments(source, r"\\") if comment.startswith("label ")]
    return qubo_reading(source, map(to_label, program.variables), entries, comments, offset=offset, maximise=maximise)
