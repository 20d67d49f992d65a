"""Chains made by hand, as the data of a file or a link."""

from typing import Any

from quboscope import limits
from quboscope.errors import InputError
from quboscope.hardware.own_chains import OwnChains, to_chain


def own_chains_data(chains: OwnChains) -> dict[str, Any]:
    return {"own_chains": {label: list(chain) for label, chain in chains.items()}} if chains else {}


def own_chains_of(saved: Any) -> OwnChains:
    """Only their form is checked. They need not be an embedding, since they may be work in progress."""
    if not isinstance(saved, dict) or not all(isinstance(chain, list) for chain in saved.values()):
        raise InputError("Its own chains are not a list of qubits for each variable.")
    limits.CHAINS.check(len(saved))
    limits.CHAIN_QUBITS.check(sum(map(len, saved.values())))
    return {label.encode().decode(): to_chain(label, chain) for label, chain in saved.items()}
