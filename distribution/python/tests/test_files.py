"""Models pass between Python and the command line."""
import json
import os
import subprocess
from pathlib import Path

import pandas as pd
import pytest
from numpy.testing import assert_array_equal
from sklearn.base import clone

import kantor

HOME = Path(os.environ.get("KANTOR_HOME") or Path(__file__).parents[2] / "assembly/target/launcher/current")


def test_the_command_line_and_python_agree_to_the_bit(fork, tmp_path):
    table = pd.DataFrame(fork, columns=["x", "y"])
    table.to_csv(tmp_path / "rows.csv", index=False)
    tree = kantor.Tree(12, bound=2.8, random_state=5).fit(table)
    tree.save(tmp_path / "python.json")
    subprocess.run([HOME / "kantor", "shell"], cwd=tmp_path, check=True, text=True, input="""
        fit rows.csv --domain tree --atoms 12 --bound 2.8 --seed 5 --out out
        apply python.json rows.csv --out applied.csv
        """)

    loaded = kantor.load(tmp_path / "out")
    assert type(loaded) is kantor.Tree and loaded.get_params() == tree.get_params()
    assert_array_equal(loaded.atoms_, tree.atoms_)
    applied, placed = pd.read_csv(tmp_path / "applied.csv", float_precision="round_trip"), tree.apply(table)
    assert_array_equal(applied[["denoised_x", "denoised_y"]], placed.denoised)
    assert_array_equal(applied[["residual", "position"]].T, [placed.residual, placed.position])
    assert_array_equal(applied[["atom", "branch"]].T - 1, [placed.atom, placed.branch])


@pytest.mark.parametrize("estimator", [
    kantor.Curve(5, domain="monotone", directions=["up", "down"], missing="fill"), kantor.Loop(5, bound=4),
    kantor.Clusters(masses=[1, 2], options={"transport": "lp"}), kantor.Subspace(1, atoms=4),
    kantor.Subspace(1, domain="gaussian"), kantor.Auto(5), kantor.Curve(5, bound=2, by="side")])
def test_a_loaded_model_places_rows_and_repeats_its_fit(parabola, tmp_path, estimator):
    table = parabola.head(60)
    table = table.assign(side=table.x > 0) if estimator.by else table
    estimator.fit(table).save(tmp_path / "model.json")
    loaded = kantor.load(tmp_path / "model.json")
    assert type(loaded) is type(estimator)
    assert_array_equal(loaded.transform(table), estimator.transform(table))
    assert_array_equal(clone(loaded).fit_transform(table), estimator.transform(table))


def test_a_file_that_is_no_model_is_refused(tmp_path):
    with pytest.raises(FileNotFoundError):
        kantor.load(tmp_path)
    (tmp_path / "model.json").write_text(json.dumps({"format": 99}))
    with pytest.raises(ValueError, match="format"):
        kantor.load(tmp_path)
