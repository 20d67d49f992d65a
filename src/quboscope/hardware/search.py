"""Finds an embedding with minorminer, and then a smaller one for as long as time allows.

minorminer holds the GIL and treats its timeout as a hint, so callers with a hard deadline run this in a worker.
"""

import math
import random
from collections import Counter
from collections.abc import Callable
from functools import cached_property
from itertools import count as count_from
from typing import Any

import minorminer
import networkx as nx
import numpy as np
from numpy.typing import NDArray

from quboscope.deadline import Deadline
from quboscope.hardware.chips import Chip
from quboscope.hardware.embedding import Chains, Embedding, Structure, cannot_fit, fewest_qubits, not_in_time, verified
from quboscope.hardware.geometry import geometry_of

DEFAULT_SECONDS = 30.0
DEFAULT_ROUNDS = 6  # a fixed effort, so that a seed repeats
_SHARE_FOR_RESTARTS = 0.25
_PATIENCE = 3
_HEAT = 0.012  # of the qubits; early on, a step that adds about so many is often taken, to leave a dead end
_MARGIN = 12.0  # a little over one cell, in the frame of the geometry
_FRUITLESS_ROUNDS = 1500
_MOST_FOR_LAYOUT = 150
_MOST_COUPLERS_AT_ONE_GO = 450
_SMALLEST_CLIQUE = 9  # busclique has special cases for small cliques, which can allocate without end


def find_embedding(
    structure: Structure,
    chip: Chip,
    seed: int = 0,
    seconds: float = 30.0,
    rounds: int | None = 0,
    start: Embedding | None = None,
    on_better: Callable[[Embedding], object] = lambda _: None,
) -> Embedding:
    """After the first embedding come `rounds` attempts to improve it; with None, as many as time allows.

    `start` is an earlier embedding. Chains of it that touch a dead qubit are mended, and the rest are kept.
    """
    if not structure.size:
        return Embedding(method="nothing to embed")
    if refusal := cannot_fit(structure, chip):
        return refusal
    search = _Search(structure, chip, seed, Deadline(seconds), on_better)
    search.begin(start)
    if search.best is None:
        return not_in_time(chip)
    if rounds != 0:
        search.improve(rounds)
    return search.best


class _Search:
    def __init__(
        self, structure: Structure, chip: Chip, seed: int, deadline: Deadline, on_better: Callable[[Embedding], object]
    ) -> None:
        self.structure, self.chip, self.deadline, self.on_better = structure, chip, deadline, on_better
        self.source, self.target = structure.graph, chip.working
        self.dots = geometry_of(chip.topology, chip.size).dots
        self.random = random.Random(seed)
        self.best: Embedding | None = None

    def offer(self, chains: Chains, method: str) -> bool:
        """Keeps the chains if they are valid and the smallest so far."""
        if len(chains) != self.structure.size:
            return False
        if self.best and _cost(chains) >= (self.best.qubits, self.best.longest):
            return False
        embedding = verified(chains, self.structure, self.chip, method)
        if embedding:
            self.best = embedding
            self.on_better(embedding)
        return embedding is not None

    def minor(self, region: Any, **options: Any) -> Chains:
        if not self.deadline.left:
            return {}
        options = {"tries": 1, "chainlength_patience": _PATIENCE} | options
        seed = self.random.randrange(2**31)
        try:
            found = minorminer.find_embedding(
                self.source, region, random_seed=seed, timeout=self.deadline.left, **options
            )
        except (RuntimeError, ValueError):  # a hint that the region cannot honour
            return {}
        return self.trimmed(found) if found else {}

    def centre(self, qubits: int) -> nx.Graph:
        """The middle of the chip. minorminer's time grows with the target, and most of a large chip goes unused."""
        if qubits >= len(self.target):
            return self.target
        middle = [(min(axis) + max(axis)) / 2 for axis in zip(*self.dots.values(), strict=True)]
        ranked = sorted(self.target, key=lambda q: max(abs(a - b) for a, b in zip(self.dots[q], middle, strict=True)))
        return self.region(ranked[:qubits])

    def around(self, chains: Chains) -> nx.Graph:
        xs, ys = zip(*(self.dots[q] for chain in chains.values() for q in chain), strict=True)
        left, right, top, bottom = min(xs) - _MARGIN, max(xs) + _MARGIN, min(ys) - _MARGIN, max(ys) + _MARGIN
        return self.region(
            [q for q in self.target if left <= self.dots[q][0] <= right and top <= self.dots[q][1] <= bottom]
        )

    def region(self, qubits: list[int]) -> nx.Graph:
        inside, graph = set(qubits), nx.Graph()
        graph.add_nodes_from(qubits)
        graph.add_edges_from(
            (q, other) for q in qubits for other in self.target.adj[q] if other > q and other in inside
        )
        return graph

    def begin(self, start: Embedding | None) -> None:
        if start and len(start.chains) == self.structure.size:
            self.mend(dict(enumerate(start.chains)), start.method)
        dense = nx.density(self.source) > 0.5
        if self.best is None and dense:
            self.offer(self.clique(), "clique embedding")
        room = max(12 * fewest_qubits(self.structure, self.chip), 64)
        while self.best is None and self.deadline.left:
            region, patience = self.centre(room), 5 if room < len(self.target) else 10
            # Shortening the chains of a large model takes seconds, so the caller gets to see them before that.
            rough = len(self.structure.heads) > _MOST_COUPLERS_AT_ONE_GO
            first = self.minor(region, max_no_improvement=patience, chainlength_patience=0 if rough else _PATIENCE)
            if self.offer(first, "minorminer") and rough:
                self.offer(self.minor(region, initial_chains=first, skip_initialization=True), "minorminer")
            if self.best is None and room >= len(self.target) and not dense:
                dense = True
                self.offer(self.clique(), "clique embedding")
            room *= 3

    def mend(self, chains: Chains, method: str) -> None:
        whole = {v: chain for v, chain in chains.items() if all(q in self.target for q in chain)}
        if self.offer(whole, method):
            return
        region = self.around(chains)
        loose = chains.keys() - whole.keys()
        for _ in range(2):  # first with every sound chain held, then with the neighbours free to move as well
            held = {v: chain for v, chain in whole.items() if v not in loose}
            if self.offer(self.minor(region, fixed_chains=held, tries=2, max_no_improvement=4), "mended"):
                return
            loose |= {u for v in loose for u in self.source.adj[v]}
        self.offer(self.minor(region, initial_chains=whole, tries=3), "mended")

    def clique(self) -> Chains:
        from minorminer import busclique

        if not _SMALLEST_CLIQUE <= self.structure.size <= 20 * self.chip.size:
            return {}
        chains = busclique.find_clique_embedding(list(self.source), self.target, seed=0, use_cache=False)
        return self.trimmed(chains) if chains else {}

    def trimmed(self, chains: Chains) -> Chains:
        """Drops each end of a chain that carries no coupler of its own."""
        sets = {v: set(chain) for v, chain in chains.items()}
        owner = {q: v for v, chain in chains.items() for q in chain}
        adjacent = self.target._adj
        for v, chain in sets.items():
            needed = self.source._adj[v]
            reaches = {q: {owner[r] for r in adjacent[q] if r in owner and owner[r] in needed} for q in chain}
            contacts = Counter(u for others in reaches.values() for u in others)
            waiting = sorted(chain)
            while waiting and len(chain) > 1:
                q = waiting.pop()
                inner = chain.intersection(adjacent[q])
                if q in chain and len(inner) == 1 and all(contacts[u] > 1 for u in reaches[q]):
                    chain.remove(q)
                    del owner[q]
                    contacts.subtract(reaches[q])
                    waiting += inner
        return {v: sorted(chain) for v, chain in sets.items()}

    @cached_property
    def layout(self) -> NDArray[np.float64]:
        places = nx.kamada_kawai_layout(self.source, pos=nx.random_layout(self.source, seed=0))
        return np.array([places[v] for v in range(self.structure.size)])

    def laid_over(self, region: nx.Graph) -> Chains:
        """A first qubit for each variable, from a drawing of the couplers that is turned at random."""
        qubits, angle = list(region), self.random.uniform(0, 2 * math.pi)
        dots = np.array([self.dots[q] for q in qubits])
        turned = self.layout @ [[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]]
        places = dots.mean(axis=0) + 0.35 * np.ptp(dots, axis=0) * turned / np.abs(turned).max()
        return {v: [qubits[int(np.hypot(*(dots - place).T).argmin())]] for v, place in enumerate(places)}

    def improve(self, rounds: int | None) -> None:
        """Restarts find a good overall shape. Refinement then tears out a few chains at a time and lays them anew."""
        assert self.best is not None
        floor = fewest_qubits(self.structure, self.chip)
        allowed = self.deadline.left
        restarts_end = allowed * (1 - _SHARE_FOR_RESTARTS)
        if nx.density(self.source) > 0.25:
            self.offer(self.clique(), "clique embedding")
        region = self.centre(int(2.5 * self.best.qubits) + 32)
        by_layout = rounds is None and self.structure.size <= _MOST_FOR_LAYOUT and nx.density(self.source) < 0.3
        for turn in count_from():
            if self.best.qubits <= floor or (
                self.deadline.left < restarts_end if rounds is None else turn >= rounds // 3
            ):
                break
            hints = {"initial_chains": self.laid_over(region)} if by_layout and turn % 3 else {}
            self.offer(self.minor(region, max_no_improvement=5, **hints), "minorminer, best of many starts")
        current: Chains = dict(enumerate(self.best.chains))
        fruitless = 0
        for turn in count_from():
            if self.best.qubits <= floor or not self.deadline.left or fruitless > _FRUITLESS_ROUNDS or turn == rounds:
                break
            if turn % 10 == 0:
                region = self.around(current)
            trial = self.refined(current, region)
            fruitless = 0 if self.offer(trial, "minorminer, refined") else fruitless + 1
            size = _cost(current)[0]
            heat = max(_HEAT * size, 0.6) * self.deadline.left / allowed if rounds is None else 0
            if trial and _cost(trial)[0] <= size - heat * math.log(1 - self.random.random()):
                current = trial

    def refined(self, chains: Chains, region: nx.Graph) -> Chains:
        """Without one chain, minorminer starts by laying that one and then goes over all the others."""
        torn = {self.random.randrange(self.structure.size)}
        if (near := list(self.source.adj[min(torn)])) and self.random.random() < 0.3:
            torn.add(self.random.choice(near))
        kept = {v: chain for v, chain in chains.items() if v not in torn}
        return self.minor(region, initial_chains=kept, max_no_improvement=3, chainlength_patience=2)


def _cost(chains: Chains) -> tuple[int, int]:
    return sum(map(len, chains.values())), max(map(len, chains.values()))
