"""What arrays and DataFrames may hold, and what is said when they hold something else."""
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import kantor
from kantor import _transfer


@pytest.mark.parametrize("cells", [1, 14, 240, 1 << 18])
@pytest.mark.parametrize("layout", [
    np.asfortranarray, lambda rows: rows.astype(">f8"), lambda rows: rows.astype(np.float32),
    lambda rows: rows.astype(int), lambda rows: rows.repeat(2, axis=0)[::2], np.ndarray.tolist,
    lambda rows: pd.DataFrame(rows).astype("Int64")])
def test_the_layout_and_the_buffer_change_nothing(blobs, monkeypatch, layout, cells):
    rows = blobs.round()
    expected = kantor.Subspace(1).fit_transform(rows)
    monkeypatch.setattr(_transfer, "BUFFER_CELLS", cells)
    assert_array_equal(kantor.Subspace(1).fit_transform(layout(rows)), expected)


def test_columns_match_by_name(parabola):
    curve = kantor.Curve(6, bound=3).fit(parabola)
    assert_array_equal(curve.transform(parabola[["höhe", "x"]].assign(note="text")), curve.transform(parabola))
    with pytest.raises(ValueError, match="lacks the fitted columns .'höhe'"):
        curve.transform(parabola.rename(columns={"höhe": "y"}))


def test_dropped_rows_keep_their_places(blobs):
    weights = np.arange(120.0)
    holed = np.ma.masked_array(blobs, mask=np.arange(240).reshape(120, 2) == 7)
    clusters = kantor.Clusters(3, missing="drop").fit(holed, sample_weight=weights)
    without = kantor.Clusters(3).fit(np.delete(blobs, 3, axis=0), sample_weight=np.delete(weights, 3))
    assert_array_equal(clusters.labels_, np.insert(without.labels_, 3, -1))
    assert_array_equal(clusters.denoise(holed), np.insert(without.denoise(np.delete(blobs, 3, axis=0)), 3, np.nan, 0))
    assert_array_equal(clusters.predict([[np.nan, 0]]), [-1])


def test_holes_are_filled_from_the_structure(parabola):
    parabola.iloc[:10, 1] = np.nan
    parabola.iloc[10] = np.nan
    denoised = kantor.Curve(12, bound=3, missing="fill").fit(parabola).denoise(parabola)
    assert_allclose(denoised["höhe"].iloc[:10], parabola.x.iloc[:10] ** 2, atol=0.15)
    assert denoised.iloc[10].isna().all()


@pytest.mark.parametrize("call, message", [
    (lambda t: kantor.Curve(0).fit(t), "--atoms must be at least 1, not 0"),
    (lambda t: kantor.Curve(2.5).fit(t), "--atoms takes a whole number"),
    (lambda t: kantor.Curve(relation="convec").fit(t), "convex"),
    (lambda t: kantor.Curve(options={"atom": 3}).fit(t), "Did you mean --atoms"),
    (lambda t: kantor.Curve(pin_start=[1, 2, 3]).fit(t), "one number for each of the 2"),
    (lambda t: kantor.Curve(missing="skip").fit(t), "missing takes"),
    (lambda t: kantor.Curve(by="site").fit(t), "with the column 'site'"),
    (lambda t: kantor.Curve().fit(t * 0), "different rows|same"),
    (lambda t: kantor.Curve().fit(t.assign(name="a")), 'Column "name" holds'),
    (lambda t: kantor.Curve().fit(t.assign(day=pd.Timestamp(0))), 'Column "day" holds'),
    (lambda t: kantor.Curve().fit(t[["x", "x"]]), 'Two columns are named "x"'),
    (lambda t: kantor.Curve().fit(t.assign(z=np.nan)), 'Row 0 .*column "z": NaN .*missing="drop"'),
    (lambda t: kantor.Curve(missing="drop").fit(t.assign(z=np.nan)), "no rows"),
    (lambda t: kantor.Curve(missing="fill").fit(t.assign(z=np.inf)), "inf is not a finite number"),
    (lambda t: kantor.Curve().fit(t, sample_weight=-np.arange(300)), "Row 1 .* has the weight -1"),
    (lambda t: kantor.Curve().fit(t, sample_weight=np.zeros(300)), "Every weight is zero"),
    (lambda t: kantor.Curve().fit(t, orient_by=[1, 2]), "each of 300 rows"),
    (lambda t: kantor.Curve().fit(t, orient_by=["soon"] * 300), "a number or a date")])
def test_bad_input_is_a_value_error_that_names_the_cause(parabola, call, message):
    with pytest.raises(ValueError, match=message):
        call(parabola)


def test_kantors_warnings_are_pythons(blobs):
    with pytest.warns(kantor.DataWarning, match="x2"):
        kantor.Clusters(2).fit(blobs * [1, 1000])
