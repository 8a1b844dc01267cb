"""Each estimator against a known truth or an independent method."""
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from sklearn.cluster import KMeans
from sklearn.decomposition import PCA
from sklearn.metrics import adjusted_rand_score, pairwise_distances

import kantor


def length(atoms):
    return np.linalg.norm(np.diff(atoms, axis=0), axis=1).sum()


def test_a_curve_orders_and_denoises_the_rows(parabola):
    curve = kantor.Curve().fit(parabola)
    position, residual = curve.transform(parabola).T
    denoised = curve.denoise(parabola)
    assert np.corrcoef(position, parabola.index)[0, 1] > 0.98
    assert (denoised["höhe"] - denoised.x**2).std() < 0.5 * (parabola["höhe"] - parabola.x**2).std()
    assert_allclose(residual, np.linalg.norm(denoised - parabola, axis=1), atol=1e-12)
    variance = np.trace(np.cov(curve.atoms_.T, aweights=curve.weights_, ddof=0))
    assert curve.explained_ == pytest.approx(variance / parabola.var(ddof=0).sum())


def test_a_curve_takes_its_bound_pin_and_relation(parabola):
    curve = kantor.Curve(6, bound=np.float32(2.5), pin_start=np.array([0.8, 0.6])).fit(parabola)
    assert length(curve.atoms_) <= 2.5 + 1e-8
    assert_allclose(curve.atoms_[0], [0.8, 0.6])
    strict = kantor.Curve(4, bound=2, relation="intermediate", radius=0.25).fit(parabola)
    assert strict.model_["relationParameters"] == {"radius": 0.25}


@pytest.mark.parametrize("as_times", [
    lambda days: days,
    lambda days: pd.to_timedelta(days, unit="D"),
    lambda days: pd.Series(pd.to_datetime(days, unit="D", utc=True)),
    lambda days: list(pd.to_datetime(days, unit="D").strftime("%Y-%m-%d"))])
def test_positions_rise_with_numbers_or_dates(parabola, as_times):
    days = np.round(-100 * parabola.index.to_numpy())
    position = kantor.Curve(6, bound=3).fit_transform(parabola, orient_by=as_times(days))[:, 0]
    assert np.corrcoef(position, days)[0, 1] > 0.98


def test_an_extended_curve_places_rows_past_its_ends():
    line = np.linspace([0, 0], [1, 0], 50) + [[0, 0.04], [0, -0.04]] * 25
    position = kantor.Curve(2, bound=0.5, extend=True).fit(line).transform([[-2, 0], [3, 0]])[:, 0]
    assert position[0] < 0 and position[1] - position[0] == pytest.approx(5, abs=0.01)


def test_a_loop_goes_all_the_way_round(random):
    angle = random.uniform(0, 2 * np.pi, 300)
    ring = np.c_[np.cos(angle), np.sin(angle)] + random.normal(0, 0.03, (300, 2))
    assert kantor.Loop(20, bound=6.3).fit_transform(ring)[:, 0].max() == pytest.approx(2 * np.pi, rel=0.05)


def test_a_tree_labels_its_arms_and_counts_from_its_root(fork):
    tree = kantor.Tree(16, bound=2.9, start_near=(1, 0))
    assert adjusted_rand_score(tree.fit_predict(fork), np.repeat([0, 1, 2], 100)) > 0.85
    root = tree.atoms_[tree.atoms_[:, 0].argmax()]
    assert tree.transform([root, [0, 0]])[:, 0] == pytest.approx([0, np.linalg.norm(root)], abs=0.05)
    assert sorted(np.bincount(tree.edges_.ravel()))[-2:] == [2, 3]


def test_auto_tells_a_fork_from_a_curve(fork, parabola):
    assert kantor.Auto().fit(fork).choices_["domain"] == "tree"
    assert not kantor.Auto(outliers="none").fit_predict(parabola).any()


def test_weighted_clusters_are_those_of_k_means(blobs, random):
    weights = random.uniform(0, 2, len(blobs))
    ours = kantor.Clusters(3).fit(blobs, sample_weight=weights)
    theirs = KMeans(3, n_init=3, random_state=0).fit(blobs, sample_weight=weights)
    assert adjusted_rand_score(ours.labels_, theirs.labels_) == 1
    assert_allclose(ours.cluster_centers_[ours.predict(blobs)], theirs.cluster_centers_[theirs.labels_])
    assert_allclose(ours.transform(blobs), pairwise_distances(blobs, ours.cluster_centers_))


def test_labels_meet_the_sizes(blobs):
    assert list(np.bincount(kantor.Clusters(3, masses="equal").fit_predict(blobs))) == [40, 40, 40]
    assert list(np.bincount(kantor.Clusters(masses=[1, 2, 9]).fit_predict(blobs))) == [10, 20, 90]
    assert np.bincount(kantor.Clusters(3, min_size=30).fit_predict(blobs)).min() == 30


def test_an_outlier_is_labelled_minus_one_and_still_placed(blobs):
    rows = np.r_[blobs, [[60, 60]]]
    clusters = kantor.Clusters(3, outliers=1 / len(rows)).fit(rows)
    assert_array_equal(np.flatnonzero(clusters.labels_ == -1), [120])
    placed = clusters.apply(rows)
    assert placed.outlier[120] and placed.atom[120] >= 0 and clusters.predict(rows)[120] == -1


def test_a_scaled_subspace_is_pca_of_the_standardised_rows(random):
    rows = random.normal(size=(200, 2)) @ random.normal(size=(2, 5)) + random.normal(3, 0.1, (200, 5))
    ours = kantor.Subspace(2, scale="standard").fit(rows)
    standard = (rows - rows.mean(axis=0)) / rows.std(axis=0)
    theirs = PCA(2).fit(standard)
    signs = np.sign((ours.components_ * theirs.components_).sum(axis=1))
    assert_allclose(ours.transform(rows) * signs, theirs.transform(standard), atol=1e-8)
    assert ours.explained_ == pytest.approx(theirs.explained_variance_ratio_.sum())


@pytest.mark.parametrize("options", [{}, {"atoms": 5}, {"domain": "gaussian"}])
def test_scores_and_components_give_the_denoised_rows(random, options):
    rows = random.normal(2, [3, 2, 0.1], (100, 3))
    subspace = kantor.Subspace(2, **options).fit(rows)
    assert_allclose(subspace.mean_ + subspace.transform(rows) @ subspace.components_, subspace.denoise(rows), atol=1e-8)


def test_a_track_across_the_180th_meridian_is_in_metres(random):
    track = np.c_[(np.linspace(179, 181, 100) + 180) % 360 - 180, random.normal(0, 0.001, 100)]
    curve = kantor.Curve(5, bound=300_000, lonlat=(0, 1), extend=True).fit(track)
    assert np.ptp(curve.transform(track)[:, 0]) == pytest.approx(2 * 111_195, rel=1e-3)
    assert np.abs(curve.atoms_[:, 0]).min() > 179


def test_each_group_is_fitted_and_placed_on_its_own(blobs):
    table = pd.DataFrame(blobs, columns=["x", "y"]).assign(site=["a", "b"] * 60)
    clusters = kantor.Clusters(3, by="site").fit(table)
    own = table[table.site == "b"]
    alone = kantor.Clusters(3).fit(own[["x", "y"]])
    assert_allclose(clusters.denoise(table).loc[own.index], alone.denoise(own))
    assert clusters.groups_["b"].explained_ == pytest.approx(alone.explained_)
    assert_array_equal(clusters.predict(table.head(2).assign(site=["unknown", "b"])), [-1, clusters.labels_[1]])
    assert kantor.check(clusters, table)
