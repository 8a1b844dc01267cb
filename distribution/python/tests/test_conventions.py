"""scikit-learn's conventions."""
import inspect
import pickle

import numpy as np
import pytest
from sklearn.base import clone
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import parametrize_with_checks

import kantor

pytestmark = pytest.mark.filterwarnings("ignore::kantor.DataWarning")

ESTIMATORS = [kantor.Curve(), kantor.Loop(), kantor.Tree(), kantor.Clusters(), kantor.Subspace(), kantor.Auto()]


def expected_failures(estimator):
    if isinstance(estimator, (kantor.Clusters, kantor.Subspace)):
        return {}
    return {
        "check_sample_weight_equivalence_on_dense_data":
            "The check also shuffles the rows, and on its pure noise that leads to another local optimum."}


# Before 1.6 that check does not exist, and an estimator names its exceptions in its own tags.
TAKES_FAILURES = "expected_failed_checks" in inspect.signature(parametrize_with_checks).parameters


@parametrize_with_checks(ESTIMATORS, **({"expected_failed_checks": expected_failures} if TAKES_FAILURES else {}))
def test_check_estimator(estimator, check):
    check(estimator)


@pytest.mark.parametrize("estimator", ESTIMATORS, ids=repr)
def test_a_weight_equals_repeated_rows(estimator, blobs, random):
    weights = random.integers(0, 4, len(blobs))
    weighted = clone(estimator).fit(blobs, sample_weight=weights)
    repeated = clone(estimator).fit(blobs.repeat(weights, axis=0))
    np.testing.assert_allclose(weighted.transform(blobs), repeated.transform(blobs), atol=1e-7)


def test_a_pipeline_names_its_columns(parabola):
    pipeline = make_pipeline(StandardScaler(), kantor.Curve(8, bound=5)).set_output(transform="pandas")
    placed = pipeline.fit_transform(parabola)
    assert list(placed.columns) == ["position", "residual"]
    assert placed.index.equals(parabola.index)


def test_a_pickle_holds_the_model_and_not_the_rows(parabola):
    curve = kantor.Curve(8, bound=3).fit(parabola)
    pickled = pickle.dumps(curve)
    assert len(pickled) < parabola.to_numpy().nbytes
    np.testing.assert_array_equal(pickle.loads(pickled).transform(parabola), curve.transform(parabola))


def test_a_failed_fit_leaves_the_earlier_one(parabola, blobs):
    curve = kantor.Curve(8, bound=3).fit(parabola)
    before = curve.transform(parabola)
    with pytest.raises(ValueError):
        curve.set_params(atoms=0).fit(np.c_[blobs, blobs])
    np.testing.assert_array_equal(curve.transform(parabola), before)
    assert not hasattr(clone(curve), "atoms_")
