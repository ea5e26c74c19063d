"""Chapter 3 of Bian (2008). The names follow its notation.

At a node u, ring r0 is the one on which the search arrives, and r1 to rk are the others. A path on u is long if it is
on two of them, and otherwise short. A multi-color of a set of paths is a color that two of them share. The set is a
β-set if it has at most β multi-colors, and no color on three paths.
"""
