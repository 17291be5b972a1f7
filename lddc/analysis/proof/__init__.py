"""Proofs that no valid label can fail a test, or make it raise an error.

A proof supposes a label that does, and derives what must then hold of it, until every case meets a
contradiction with the XSD or with a rule. Each step gives only what is necessary, so whatever is
not understood costs a proof, and never makes a false one.

    terms       an expression with its context and variables written into it
    conditions  what follows if a term is true, is false, or raises an error
    sequences   what follows for some or all of the items of a term
    texts       whether any one text meets some comparisons
    premises    what the XSD and the rules say of an element
    search      the search through the cases
"""

from lddc.analysis.proof.prover import Prover

__all__ = ["Prover"]
