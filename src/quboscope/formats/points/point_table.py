"""A table of places, with x and y or with latitude and longitude."""

import math
import re
from dataclasses import dataclass, replace

from quboscope.errors import InputError
from quboscope.formats.contents import Reading
from quboscope.formats.graphs.arcs import graph_from_edges
from quboscope.formats.points import distances
from quboscope.formats.points.distances import Point
from quboscope.formats.source import Source
from quboscope.formats.tables.chosen_columns import chosen_columns
from quboscope.formats.tables.edge_columns import edge_header
from quboscope.formats.tables.edge_names import MOST_TITLE_ROWS, WEIGHTS
from quboscope.formats.tables.headers import header_key, ignored_columns, is_index, skipped_title
from quboscope.formats.tables.labels import unguarded
from quboscope.formats.tables.table import Row, Table, cell_at
from quboscope.instances.labels import Label, to_label
from quboscope.numeric import to_number
from quboscope.words import quote

_ON_THE_GLOBE = ("lat(itude)?(deg)?", "(lon|lng|long|longitude)(deg)?")
_ON_A_PLANE = ("(pos|coord)?x(coord(inate)?|pos|km|m)?|easting", "(pos|coord)?y(coord(inate)?|pos|km|m)?|northing")
_NAME = re.compile("(city|town|place|location|node|stop|site)?(name|label)?")
_BEARING = re.compile(r"(.*?)\s*°?\s*([NSEW]?)")
_EARTH_RADIUS = 6371.0088  # the mean, in kilometres
_DIGITS = 6  # that the longest distance keeps


@dataclass(frozen=True)
class _Columns:
    start: int
    header: Row
    axes: list[int]
    is_globe: bool = False


def point_formats(source: Source) -> list[str]:
    """Empty unless the table holds places. Without a header or names, its rows may as well be edges."""
    table, wanted = source.table, source.options.wanted
    columns = _named_columns(table)
    if wanted not in ("", "graph") or (columns and edge_header(table)):
        return []
    if columns is None:
        _refuse_a_lone_axis(table)
        return ["points", "edge-list"] if wanted and _has_bare_places(table) else []
    keys = set(map(header_key, columns.header))
    if not columns.is_globe and (keys & set(WEIGHTS) or "z" in keys):
        has_names = any(key and _NAME.fullmatch(key) for key in keys)
        return ["points"] if wanted and has_names else []
    if len(columns.header) > 2 or columns.is_globe:
        return ["points"]
    return ["points", "edge-list"]


def _named_columns(table: Table) -> _Columns | None:
    for start, row in [*enumerate(table.rows[:MOST_TITLE_ROWS], 1), (0, table.commented_header())]:
        keys, below = [header_key(cell) for cell in row[:100]], table.rows[start : start + 30]
        for names in (_ON_THE_GLOBE, _ON_A_PLANE):
            axes = [k for name in names for k, key in enumerate(keys) if re.fullmatch(name, key)]
            if len(axes) != 2 or not below:
                continue
            if names is _ON_THE_GLOBE:
                return _Columns(start, row, axes, is_globe=True)
            is_matrix = any(row[axes[0]] in other for other in below)
            if not is_matrix and table.mostly_numeric([cell_at(other, k) for k in axes] for other in below):
                return _Columns(start, row, [*axes, keys.index("z")] if "z" in keys else axes)
    return None


def _refuse_a_lone_axis(table: Table) -> None:
    """Places with one of their two coordinates would pass for edges from a name to a number."""
    header, below = table.rows[0][:100], table.rows[1:30]
    keys = [header_key(cell) for cell in header]
    names = [k for k, key in enumerate(keys) if key and _NAME.fullmatch(key)]
    if len(names) != 1 or not below or edge_header(table):
        return
    patterns = dict(zip(("y", "x", "longitude", "latitude"), _ON_A_PLANE + _ON_THE_GLOBE, strict=True))
    found = [(k, other) for other, name in patterns.items() for k, key in enumerate(keys) if re.fullmatch(name, key)]
    if len(found) == 1 and all(table.is_numeric(cell_at(row, found[0][0])) for row in below):
        axis, missing = found[0]
        cause = f"these look like places with the coordinate {quote(header[axis])}, but no column is called {missing}"
        raise table.error(0, f"{cause}. Add it, or choose the format edge-list if the rows are edges")


def _has_bare_places(table: Table) -> bool:
    """A name of its own and two numbers on each row. As edges, they would hardly touch."""
    rows = table.rows
    if len(rows) < 4 or any(len(row) != 3 or table.is_numeric(row[0]) for row in rows):
        return False
    are_apart = len({row[0] for row in rows}) == len(rows) < 2 * len({row[1] for row in rows})
    return are_apart and table.all_numeric(row[1:] for row in rows)


def read_point_table(source: Source) -> Reading:
    table = source.table
    if not table.rows:
        raise InputError("The file has no places.")
    width = len(table.rows[-1])
    columns = _named_columns(table) or _Columns(0, [], [max(width - 2, 0), max(width - 1, 1)])
    if source.options.columns:
        name: int | None
        name, *axes = chosen_columns(source, tuple(columns.header), "name and the two coordinates", 3, 3)
        columns = replace(columns, axes=axes)
    else:
        name = _name_column(table, columns)
    distances.check_places(len(table.rows) - columns.start)
    places = _places(table, columns, name)
    measure = _great_circle if columns.is_globe else math.dist
    first = next(iter(places.values()))
    reach = max(measure(first, point) for point in places.values()) or 1
    decimals = min(max(_DIGITS - 1 - math.floor(math.log10(reach)), 0), 50)
    directed = source.direction()
    edges = distances.every_pair(
        places, lambda a, b: to_number(f"{measure(a, b):.{decimals}f}", "A distance"), directed
    )
    way = "along the Earth's surface, in kilometres" if columns.is_globe else "in a straight line"
    notes = [
        f"Every two places are joined by their distance {way}, rounded to {decimals} decimals.",
        *skipped_title(columns.start - 1),
        *ignored_columns(title for k, title in enumerate(columns.header) if k not in (name, *columns.axes)),
        *table.notes,
    ]
    positions = distances.on_a_map(places) if columns.is_globe else distances.on_a_plane(places)
    reading = graph_from_edges(places, edges, directed, notes)
    return replace(reading, positions=positions, columns=tuple(columns.header), problem="travelling-salesman")


def _name_column(table: Table, columns: _Columns) -> int | None:
    """One that is called a name, or else one of words, or else an index."""
    first = table.rows[columns.start]
    others = [k for k in range(len(first)) if k not in columns.axes]
    titles = {k: cell_at(columns.header, k) for k in others}
    named = [k for k in others if header_key(titles[k]) and _NAME.fullmatch(header_key(titles[k]))]
    worded = [k for k in others if first[k] and not table.is_numeric(first[k])]
    return next(iter([*named, *worded, *(k for k in others if is_index(titles[k]))]), None)


def _places(table: Table, columns: _Columns, name: int | None) -> dict[Label, Point]:
    places: dict[Label, Point] = {}
    for place, row in enumerate(table.rows[columns.start :], columns.start):
        if len(row) > (len(columns.header) or 3):
            raise table.error(
                place, "this row has too many entries. A name with a space or a comma needs quotation marks"
            )
        if name is not None and not cell_at(row, name):
            raise table.error(place, "this place has no name")
        label = len(places) + 1 if name is None else to_label(unguarded(row[name]))
        if label in places:
            raise table.error(place, f"there is already a place called {quote(label)}")
        cells = [cell_at(row, axis) for axis in columns.axes]
        if columns.is_globe:
            places[label] = (
                _angle(table, place, cells[0], "latitude", 90),
                _angle(table, place, cells[1], "longitude", 360),
            )
        else:
            places[label] = [float(table.number(cell, place, "a coordinate")) for cell in cells]
    return places


def _angle(table: Table, place: int, cell: str, noun: str, most: int) -> float:
    found = _BEARING.fullmatch(cell[:100])
    digits, bearing = found.groups() if found else (cell, "")
    degrees = float(table.number(digits, place, f"the {noun} in degrees"))
    if abs(degrees) > most:
        raise table.error(place, f"a {noun} is from −{most} to {most} degrees, but this is {quote(cell)}")
    return -abs(degrees) if bearing in ("S", "W") else degrees


def _great_circle(a: Point, b: Point) -> float:
    """The haversine formula."""
    north_a, east_a, north_b, east_b = map(math.radians, (*a, *b))
    across = math.cos(north_a) * math.cos(north_b) * math.sin((east_b - east_a) / 2) ** 2
    return 2 * _EARTH_RADIUS * math.asin(min(math.sqrt(math.sin((north_b - north_a) / 2) ** 2 + across), 1))
