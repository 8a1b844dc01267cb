"""Finds the curve, tree, clusters or subspace behind noisy rows, and proves that the data dominates it.

The estimators follow scikit-learn's conventions. The work is done in Java, which starts at the first call.
"""
from ._compare import Verdict, check, distance
from ._errors import DataWarning, JavaError, UncertifiedError
from ._estimator import Estimator, Placement
from ._load import load
from ._structures import Auto, Clusters, Curve, Loop, Subspace, Tree

__all__ = [
    "Auto", "Clusters", "Curve", "DataWarning", "Estimator", "JavaError", "Loop", "Placement", "Subspace", "Tree",
    "UncertifiedError", "Verdict", "check", "distance", "load",
]
