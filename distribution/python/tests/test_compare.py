"""check and distance, against closed forms."""
import numpy as np
import pandas as pd
import pytest

import kantor


def test_a_contraction_is_dominated_and_an_expansion_is_not():
    upper = [[-2.0], [2.0]]
    inside = kantor.check([[-1], [1]], upper, relation="convex")
    assert inside and inside.largest_multiple == pytest.approx(2, rel=1e-4)
    outside = kantor.check([[-3], [3]], upper)
    # 2(E<x, y> - E|x|^2) = 2(6 - 9), over the upper variance of 4.
    assert not outside and outside.outcome == "fails" and outside.margin == pytest.approx(-1.5)
    assert kantor.check([[-1], [1]], upper, relation="intermediate", radius=0.5).largest_radius == pytest.approx(1)


def test_a_fit_is_checked_with_its_own_scale_and_weights(parabola):
    table = parabola.assign(weight=np.exp(2 * parabola.x))
    curve = kantor.Curve(6, scale="standard").fit(parabola, sample_weight=table.weight)
    assert kantor.check(curve, table)
    assert not kantor.check(curve, parabola)


@pytest.mark.parametrize("transport", ["exact", "lp"])
def test_the_distance_of_a_shift_is_its_length(blobs, transport):
    rows = pd.DataFrame(blobs[:15], columns=["x", "y"])
    assert kantor.distance(rows, (rows + [3, 4])[["y", "x"]], transport=transport) == pytest.approx(5)


def test_distances_take_weights_and_fits(blobs):
    assert kantor.distance([[0], [2]], [[0]], a_weight=[3, 1]) == pytest.approx(1)
    clusters = kantor.Clusters(3).fit(blobs)
    assert kantor.distance(clusters, blobs) ** 2 == pytest.approx(np.mean(clusters.apply(blobs).residual ** 2))


def test_sides_that_cannot_be_compared_are_refused(blobs):
    with pytest.raises(ValueError, match="need as many"):
        kantor.distance(blobs, blobs[:, :1])
    with pytest.raises(ValueError, match="linear model"):
        kantor.distance(kantor.Subspace(1).fit(blobs), blobs)
