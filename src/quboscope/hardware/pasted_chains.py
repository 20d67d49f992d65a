"""An embedding as text: what minorminer or `quboscope embed` printed, or what a user typed. Nothing in it is run."""

import json
import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from quboscope import limits
from quboscope.errors import InputError
from quboscope.formats.tables.literals import cell_text, load_literal, loose_literal
from quboscope.hardware.chips import Chip, parse_chip
from quboscope.hardware.own_chains import OwnChains, to_chain
from quboscope.model.qubo import Model
from quboscope.numeric import to_whole
from quboscope.words import count, listing, quote, suggestion

_TEXT = limits.Limit("The pasted embedding", "characters", 2_000_000)
_SUMMARY = re.compile(r".* qubits? of (\w+) (\d+); the longest chain has \d+\.")  # the first line of `quboscope embed`
_CHAIN_LINE = re.compile(r"(.+):([-\d\s,\[\]()]*)")
_FORM = "Write a dictionary from each variable to its qubits, or a line for each, such as “x[a]: 0 4”."


@dataclass(frozen=True)
class Pasted:
    """`note` shows how the text's keys were understood."""

    chains: OwnChains
    note: str


def chains_text(model: Model, chains: OwnChains) -> str:
    """The chains of this model's variables. It is both JSON and a Python dictionary."""
    return json.dumps({label: chains[label] for label in model.labels if label in chains}, ensure_ascii=False)


def read_chains(text: str, model: Model, chip: Chip) -> Pasted:
    """Refuses only what it cannot understand. Chains that are partial or faulty are for the inspection to judge."""
    _TEXT.check(len(text))
    if not text.strip():
        raise InputError(f"Nothing was pasted. {_FORM}")
    data = _literal(text.strip())
    written = _from_lines(text, chip) if data is None else _from_literal(data, chip)
    if not written:
        raise InputError("It holds no chains. A search that finds no embedding prints an empty one.")
    labels = _naming(list(written), model)
    for label, uses in Counter(labels[key] for key in written).items():
        if uses > 1:
            raise InputError(f"It names the variable {label} twice.")
    index_of = _indexer(chip)
    chains = {}
    for key, chain in written.items():
        if isinstance(chain, dict):
            raise InputError(f"The chain of {quote(key)} is a dictionary, and not a list of qubits.")
        qubits = chain if isinstance(chain, list) else [chain]
        chains[labels[key]] = to_chain(key, map(index_of, qubits))
    renamed = [f" {quote(key)} stands for {labels[key]}, and so on." for key in written if key != labels[key]]
    return Pasted(chains, f"Read {count(len(chains), 'chain')}.{renamed[0] if renamed else ''}")


def _literal(text: str) -> Any:
    """A Python dictionary with double quotes starts as JSON does, but may hold tuples or end in a comma."""
    try:
        return load_literal(text)
    except InputError:
        data = loose_literal(re.sub(r"^\w+\s*=", "", text))
        if not isinstance(data, dict):
            raise
        return data


def _from_literal(data: Any, chip: Chip) -> dict[str, Any]:
    if isinstance(data, list) and len(data) == 2 and isinstance(data[0], dict):  # minorminer's, with return_overlap
        data = data[0]
    if isinstance(data, list) and all(isinstance(chain, list) for chain in data):
        return {str(place): chain for place, chain in enumerate(data)}
    if not isinstance(data, dict):
        raise InputError(f"It is not a dictionary of chains: a colon or a bracket may be missing. {_FORM}")
    for wrapper in ("chains", "embedding"):  # of `quboscope embed --json`, and of a sample set's embedding context
        if isinstance(data.get(wrapper), dict):
            if isinstance(data.get("chip"), str):
                _check_chip(data["chip"], chip)
            data = data[wrapper]
            break
    return {cell_text(list(key)) if isinstance(key, tuple) else key: chain for key, chain in data.items()}


def _from_lines(text: str, chip: Chip) -> dict[str, Any]:
    if re.match(r"\s*(\w+\s*=\s*)?\{", text):
        raise InputError("The dictionary's brackets do not match, or other text follows it. It may be cut off.")
    written: dict[str, Any] = {}
    for number, line in enumerate(map(str.strip, text.splitlines()), 1):
        if summary := _SUMMARY.fullmatch(line):
            _check_chip(f"{summary[1]}:{summary[2]}", chip)
        elif line and not line.startswith(("#", "$ ", "Note: ")):
            match = _CHAIN_LINE.fullmatch(line)
            qubits = match and loose_literal(match[2] if "[" in match[2] else f"[{match[2]}]")
            if not match or qubits is None:
                raise InputError(f"Line {number:,} is not a chain (it reads {quote(line)}). {_FORM}")
            if match[1].strip() in written:
                raise InputError(f"Line {number:,}: {quote(match[1])} has a chain already.")
            written[match[1].strip()] = qubits
    return written


def _check_chip(name: str, chip: Chip) -> None:
    named = parse_chip(name)
    if named.title != chip.title:
        raise InputError(
            f"These chains are for {named.title}, but the chip is {chip.title}, whose qubits are numbered differently. "
            "Change the chip first."
        )


def _namings(model: Model) -> list[dict[str, str]]:
    """The ways in which keys may stand for labels, the likeliest first: labels and names, then numbers from 0 or 1.

    A variable's name is what stands in its brackets, such as its vertex, if no other variable has the same.
    """
    indices = [index for family in model.families for index in family.indices]
    names = [str(index[0]) if len(index) == 1 else f"({', '.join(map(str, index))})" for index in indices]
    uses = Counter(names)
    by_name = {name: label for name, label in zip(names, model.labels, strict=True) if uses[name] == 1}
    by_number = [{str(number): label for number, label in enumerate(model.labels, first)} for first in (0, 1)]
    return [by_name | {label: label for label in model.labels}, *by_number]


def _naming(keys: list[str], model: Model) -> dict[str, str]:
    """One way must fit every key, since a number may be a vertex's name in one and a place in another."""
    closest = max(_namings(model), key=lambda labels: sum(key in labels for key in keys))
    unknown = [key for key in keys if key not in closest]
    if not unknown:
        return closest
    raise InputError(
        f"The QUBO has no variable {listing(map(quote, unknown), 4, last='or')}.{suggestion(unknown[0], model.labels)} "
        f"Name all the variables by label ({listing(model.labels, 4)}), or all by number, from 0 to {model.size - 1:,}."
    )


def _indexer(chip: Chip) -> Callable[[Any], Any]:
    """Turns a qubit's coordinates into its index, and leaves anything else as it is."""
    indices = {place: qubit for qubit, place in chip.ideal.nodes(data=f"{chip.topology}_index")}
    if chip.topology == "pegasus":
        from dwave.graphs import pegasus_coordinates

        to_nice = pegasus_coordinates.pegasus_to_nice
        indices |= {to_nice(place): qubit for place, qubit in indices.items() if min(to_nice(place)) >= 0}

    def index_of(qubit: Any) -> Any:
        if not isinstance(qubit, list):
            return qubit
        place = tuple(to_whole(part, "A qubit's coordinate", 0) for part in qubit)
        if place not in indices:
            raise InputError(f"{chip.title} has no qubit with the coordinates {quote(place)}.")
        return indices[place]

    return index_of
