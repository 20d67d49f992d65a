"""Chimera, Pegasus and Zephyr chips, with or without dead qubits."""

import random
import re
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TYPE_CHECKING

from quboscope.errors import InputError
from quboscope.words import listing, quote

if TYPE_CHECKING:
    import networkx as nx

SIZES = {"chimera": (1, 64), "pegasus": (2, 40), "zephyr": (1, 32)}  # up to about 35,000 qubits
PRESETS = {
    "2x": ("D-Wave 2X", "chimera", 12),
    "2000q": ("D-Wave 2000Q", "chimera", 16),
    "advantage": ("Advantage", "pegasus", 16),
    "advantage2": ("Advantage2", "zephyr", 12),
}


@dataclass(frozen=True)
class Chip:
    """`dead_share` of the qubits are dead at random, chosen by `dead_seed`. `killed` are dead as well."""

    topology: str = "chimera"
    size: int = 16
    dead_share: float = 0.0
    dead_seed: int = 0
    killed: tuple[int, ...] = ()
    dead_couplers: tuple[tuple[int, int], ...] = ()  # only a real QPU has these

    def __post_init__(self) -> None:
        if self.topology not in SIZES:
            raise InputError(f"There is no topology {quote(self.topology)}. The topologies are {listing(SIZES)}.")
        least, most = SIZES[self.topology]
        if not least <= self.size <= most:
            raise InputError(f"A {self.topology} chip has a size from {least} to {most}, not {self.size}.")
        if not 0 <= self.dead_share < 1:
            raise InputError("The share of dead qubits must be at least 0 and below 100%.")
        for qubit in self.killed:
            if qubit not in self.ideal:
                raise InputError(f"{self.title} has no qubit {qubit}.")

    @property
    def title(self) -> str:
        return f"{self.topology.capitalize()} {self.size}"

    @property
    def ideal(self) -> "nx.Graph":
        """Shared, and so frozen."""
        return ideal_graph(self.topology, self.size)

    @property
    def dead(self) -> frozenset[int]:
        qubits = sorted(self.ideal) if self.dead_share else []
        return frozenset(
            [*random.Random(self.dead_seed).sample(qubits, round(self.dead_share * len(qubits))), *self.killed]
        )

    @property
    def working(self) -> "nx.Graph":
        return _working_graph(self)

    def toggled(self, qubit: int) -> "Chip":
        """The order of the kills is kept, since the embedding is mended after each."""
        others = tuple(q for q in self.killed if q != qubit)
        return replace(self, killed=others if qubit in self.killed else (*others, qubit))


def parse_chip(text: str) -> Chip:
    """`chimera:12`, or a preset such as `advantage`."""
    name = text.strip().lower()
    if name in PRESETS:
        return Chip(*PRESETS[name][1:])
    match = re.fullmatch(r"([a-z]+)(?::([0-9]{1,6}))?", name)
    if not match:
        raise InputError(
            f"{quote(text)} is not a chip. Write chimera:12, pegasus:16, zephyr:12, or {listing(PRESETS, last='or')}."
        )
    return Chip(match[1], int(match[2] or (12 if match[1] == "zephyr" else 16)))


@lru_cache(maxsize=6)
def ideal_graph(topology: str, size: int) -> "nx.Graph":
    import dwave.graphs
    import networkx as nx

    return nx.freeze(getattr(dwave.graphs, f"{topology}_graph")(size))


@lru_cache(maxsize=3)
def _working_graph(chip: Chip) -> "nx.Graph":
    import networkx as nx

    if not chip.dead and not chip.dead_couplers:
        return chip.ideal
    graph = chip.ideal.copy()
    graph.remove_nodes_from(chip.dead)
    graph.remove_edges_from(chip.dead_couplers)
    return nx.freeze(graph)
