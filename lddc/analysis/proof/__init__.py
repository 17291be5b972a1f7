"""Proofs that no valid label can fail a test, or make it raise an error.

A proof supposes a label that does, and derives what must then hold of it, until every case meets a
contradiction with the XSD or with a rule. Each step gives only what is necessary, so whatever is
not understood costs a proof, and never makes a false one.

    conditions  what follows if a term is true, is false, or raises an error
    sequences   what follows for some or all of the items of a term
    premises    what the XSD and the rules say of an element
    search      the search through the cases

It builds on `analysis.terms`, which `sample` shares, and `analysis.texts`, which `foregone` does.
"""

from lddc.analysis.proof.prover import Prover

__all__ = ["Prover"]
