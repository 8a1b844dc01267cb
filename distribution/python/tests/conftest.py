"""Seeded tables with a known structure."""
import numpy as np
import pandas as pd
import pytest


@pytest.fixture
def random():
    return np.random.default_rng(1)


@pytest.fixture
def parabola(random):
    """Noisy rows, with the clean x in the index."""
    x = random.uniform(-1, 1, 300)
    return pd.DataFrame(np.c_[x, x * x] + random.normal(0, 0.05, (300, 2)), columns=["x", "höhe"], index=x)


@pytest.fixture
def blobs(random):
    """Three clouds of 20, 40 and 60 rows, in that order."""
    return np.repeat([[0.0, 0], [10, 0], [0, 10]], [20, 40, 60], axis=0) + random.normal(0, 1, (120, 2))


@pytest.fixture
def fork(random):
    """Three arms of length 1 with 100 rows each, the first of which ends at (1, 0)."""
    angle = np.repeat([0, 2.1, 4.2], 100)
    return random.uniform(0, 1, (300, 1)) * np.c_[np.cos(angle), np.sin(angle)] + random.normal(0, 0.02, (300, 2))
