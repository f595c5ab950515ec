"""Multivectors to and from kingdon and clifford, which put e_1 in the lowest bit."""

import numpy as np


def mirrored(blade, dimension):
    return int(f"{blade:0{dimension}b}"[::-1], 2)


class Kingdon:
    def __init__(self, dimension):
        import kingdon

        self.dimension = dimension
        self.algebra = kingdon.Algebra(dimension)

    def multivector(self, coefficients):
        blades = np.flatnonzero(coefficients).tolist()
        keys = tuple(mirrored(blade, self.dimension) for blade in blades)
        return self.algebra.multivector(keys=keys, values=[int(coefficients[b]) for b in blades])

    def coefficients(self, multivector):
        dense = np.zeros(2**self.dimension, int)
        for key, value in multivector.items():
            dense[mirrored(key, self.dimension)] = value
        return dense


class Clifford:
    def __init__(self, dimension):
        import clifford

        self.layout = clifford.Layout([1] * dimension)
        # It orders its coefficients by grade.
        self.blades = [
            sum(1 << dimension - factor for factor in factors)
            for factors in self.layout.bladeTupList
        ]

    def multivector(self, coefficients):
        return self.layout.MultiVector(np.asarray(coefficients, np.int64)[self.blades])

    def coefficients(self, multivector):
        dense = np.zeros(len(self.blades), int)
        dense[self.blades] = multivector.value
        return dense


def pipeline_factors(table):
    """The coefficients of E_n and of U_f E_n e_0."""
    e_n, queried = np.zeros((2, 2**table.n, 2**table.m), int)
    e_n[:, 0] = 1
    queried[np.arange(2**table.n), table.values] = 1
    return e_n.ravel(), queried.ravel()
