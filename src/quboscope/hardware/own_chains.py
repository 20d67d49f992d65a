"""Chains that a user made by hand, and what still keeps them from being an embedding."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import networkx as nx

from quboscope.hardware.chips import Chip
from quboscope.model.qubo import Model
from quboscope.numeric import to_whole
from quboscope.words import listing, quote

OwnChains = Mapping[str, tuple[int, ...]]  # by the variable's label

_LAST_QUBIT = 999_999  # far past the largest chip's
_MOST_SHOWN = 4


@dataclass(frozen=True)
class Inspection:
    """Variables go by their place in `labels`. `chains` has one for each, which may be empty.

    `in_pieces` holds a variable and its pieces, `shared` a qubit and its variables, and `dead` and `absent` a variable
    and its qubits that are dead or not on the chip. `missing` holds the QUBO's couplers that the chains lack.
    """

    labels: Sequence[str]
    chip: Chip
    chains: tuple[tuple[int, ...], ...]
    in_pieces: Mapping[int, Sequence[Sequence[int]]]
    shared: Mapping[int, Sequence[int]]
    dead: Mapping[int, Sequence[int]]
    absent: Mapping[int, Sequence[int]]
    missing: tuple[tuple[int, int], ...]

    @property
    def is_valid(self) -> bool:
        return all(self.chains) and not (self.in_pieces or self.shared or self.dead or self.absent or self.missing)

    @property
    def qubits(self) -> int:
        return len({qubit for chain in self.chains for qubit in chain})

    @property
    def longest(self) -> int:
        return max(map(len, self.chains), default=0)

    @cached_property
    def faults(self) -> tuple[str, ...]:
        """One sentence for each. Mistakes come first, and then what is merely not done yet."""
        return (*self._mistakes(), *self._omissions())

    def _mistakes(self) -> Iterator[str]:
        labels = self.labels
        for variable, qubits in self.absent.items():
            yield f"The chain of {labels[variable]} has {_named(qubits)}, which {self.chip.title} does not have."
        for variable, qubits in self.dead.items():
            yield f"The chain of {labels[variable]} has the dead {_named(qubits)}."
        for qubit, variables in self.shared.items():
            yield f"Qubit {qubit} is in the chains of {listing(labels[variable] for variable in variables)}."
        for variable, pieces in self.in_pieces.items():
            parts = listing(map(_as_set, pieces), _MOST_SHOWN)
            yield f"The chain of {labels[variable]} is in {len(pieces):,} pieces, which no coupler joins: {parts}."

    def _omissions(self) -> Iterator[str]:
        labels, chains = self.labels, self.chains
        unplaced = [label for label, chain in zip(labels, chains, strict=True) if not chain]
        if unplaced:
            yield f"{listing(unplaced)} {'has' if len(unplaced) == 1 else 'have'} no chain yet."
        # Those between two chains that exist are the ones to work on.
        for first, second in sorted(self.missing, key=lambda pair: not (chains[pair[0]] and chains[pair[1]])):
            yield f"The coupler between {labels[first]} and {labels[second]} is missing."


def _named(qubits: Sequence[int]) -> str:
    return f"{'qubit' if len(qubits) == 1 else 'qubits'} {listing(qubits)}"


def _as_set(qubits: Sequence[int]) -> str:
    shown = ", ".join(map(str, qubits[:_MOST_SHOWN]))
    return f"{{{shown}, …}}" if len(qubits) > _MOST_SHOWN else f"{{{shown}}}"


def to_chain(label: str, qubits: Iterable[object]) -> tuple[int, ...]:
    """Each qubit once. Whether a chip has it is left to the inspection."""
    return tuple(dict.fromkeys(to_whole(qubit, f"A qubit of {quote(label)}", 0, _LAST_QUBIT) for qubit in qubits))


def inspect_chains(model: Model, chip: Chip, chains: Mapping[str, Sequence[int]]) -> Inspection:
    """Checks the chains of the model's variables, and ignores any others.

    Ocean's diagnosis passes over a chain with a bad qubit and the couplers of a variable without a chain. Work in
    progress is full of both, so here the working qubits of every chain count.
    """
    own = tuple(tuple(sorted(set(chains.get(label, ())))) for label in model.labels)
    working, ideal = chip.working, chip.ideal
    owners: dict[int, list[int]] = defaultdict(list)
    dead: dict[int, list[int]] = defaultdict(list)
    absent: dict[int, list[int]] = defaultdict(list)
    in_pieces = {}
    for variable, chain in enumerate(own):
        for qubit in chain:
            if qubit in working:
                owners[qubit].append(variable)
            else:
                (dead if qubit in ideal else absent)[variable].append(qubit)
        pieces = sorted(map(sorted, nx.connected_components(working.subgraph(chain)))) if len(chain) > 1 else []
        if len(pieces) > 1:
            in_pieces[variable] = pieces
    reached = [{other for qubit in chain if qubit in working for other in working[qubit]} for chain in own]
    missing = tuple((first, second) for first, second in model.coupler_pairs if reached[first].isdisjoint(own[second]))
    shared = {qubit: variables for qubit, variables in sorted(owners.items()) if len(variables) > 1}
    return Inspection(model.labels, chip, own, in_pieces, shared, dict(dead), dict(absent), missing)
