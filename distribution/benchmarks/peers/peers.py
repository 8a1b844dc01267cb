"""Times one call of a peer: peers.py BUDGET LIMIT JOB SETTING INPUT...

Imports and reading the input are not timed. Each job imports its own peer, as no one environment holds them all.
"""
import os
import sys
import warnings
from collections.abc import Callable
from importlib import import_module
from importlib.metadata import version

import numpy as np

from protocol import Rows, Stopwatch, read, report, write


def uniform(points: Rows) -> Rows:
    return np.full(len(points), 1 / len(points))


def emd(watch: Stopwatch, setting: str, atoms: str, rows: str) -> None:
    import ot
    first, second = (read(rows), read(atoms)) if "rows-first" in setting else (read(atoms), read(rows))
    threads = len(os.sched_getaffinity(0)) if "all-threads" in setting else 1
    report(cost=watch.time(lambda: ot.emd2(
        uniform(first), uniform(second), ot.dist(first, second), numItermax=2**31 - 1, numThreads=threads)))


def sinkhorn(watch: Stopwatch, form: str, atoms_file: str, rows_file: str, blur: str, marginal_error: str) -> None:
    import ot
    atoms, rows, allowed = read(atoms_file), read(rows_file), float(marginal_error)
    epsilon = float(blur) * rows.var(axis=0).sum()

    def solve() -> tuple[Rows, float]:
        costs = ot.dist(rows, atoms)
        # POT bounds the Euclidean norm of the atoms' errors, and this bound on it keeps their sum within the allowed.
        plan = ot.sinkhorn(uniform(rows), uniform(atoms), costs, epsilon, method=form, numItermax=10**6,
                           stopThr=allowed / np.sqrt(len(atoms)))
        return plan, float(np.vdot(plan, costs))

    plan, cost = watch.time(solve)
    error = np.abs(plan.sum(axis=0) - uniform(atoms)).sum() + np.abs(plan.sum(axis=1) - uniform(rows)).sum()
    report(cost=cost, error=error, converged=bool(error <= allowed))


def kmeans(watch: Stopwatch, algorithm: str, out: str, rows_file: str, count: str) -> None:
    from sklearn.cluster import KMeans
    rows = read(rows_file)
    model = watch.time(lambda: KMeans(int(count), n_init=1, algorithm=algorithm, random_state=0).fit(rows))
    write(model.cluster_centers_, out)


def faiss_kmeans(watch: Stopwatch, pool: str, out: str, rows_file: str, count: str) -> None:
    """Its usual 25 iterations, on all the rows, in the single precision that it requires.

    The threads of OpenMP and of the BLAS contend for the cores, so the setting may leave one pool a single thread.
    """
    import faiss
    from threadpoolctl import threadpool_limits
    rows = read(rows_file).astype(np.float32)
    model = faiss.Kmeans(rows.shape[1], int(count), niter=25, max_points_per_centroid=len(rows))
    with threadpool_limits({"both-pools": {}, "blas-threads": {"openmp": 1}, "openmp-threads": {"blas": 1}}[pool]):
        watch.time(lambda: model.train(rows))
    write(model.centroids, out)


def pca(watch: Stopwatch, solver: str, axes: str, scores: str, rows_file: str, rank: str) -> None:
    from sklearn.decomposition import PCA
    rows = read(rows_file)
    model = PCA(int(rank), svd_solver=solver, random_state=0)
    write(watch.time(lambda: model.fit_transform(rows)), scores)
    write(model.components_, axes)


def elastic_tree(watch: Stopwatch, _: str, out: str, rows_file: str, nodes: str) -> None:
    """Writes the two ends of each edge."""
    import elpigraph
    rows = read(rows_file)
    # Numba compiles on the first call.
    elpigraph.computeElasticPrincipalTree(rows[:200].copy(), NumNodes=5)
    tree = watch.time(lambda: elpigraph.computeElasticPrincipalTree(rows.copy(), NumNodes=int(nodes)))[0]
    write(tree["NodePositions"][np.ravel(tree["Edges"][0])], out)


def martingale(watch: Stopwatch, setting: str, atoms_file: str, rows_file: str) -> None:
    """Convex order as a linear program: shares of each row that make each atom the mean of its rows."""
    from scipy import sparse
    from scipy.optimize import linprog
    atoms, rows = read(atoms_file), read(rows_file)
    m, n = len(atoms), len(rows)
    # The last atom's conditions follow from the others', and HiGHS is slow to find that out.
    matrix = sparse.vstack([
        sparse.kron(np.ones((1, m)), sparse.eye(n)),
        sparse.kron(sparse.eye(m - 1, m), np.c_[np.ones(n), rows].T)]).tocsc()
    sums = np.r_[np.ones(n), np.c_[np.ones(m), atoms][:-1].ravel() * n / m]
    method, presolve = setting.split(",")
    result = watch.time(lambda: linprog(
        np.zeros(m * n), A_eq=matrix, b_eq=sums, method=method, options={"presolve": presolve == "presolve"}))
    verdict = {0: "holds", 2: "fails"}.get(result.status, "undecided")
    report(verdict=verdict, converged=verdict != "undecided")


def package(watch: Stopwatch, estimator: str, installed: str, rows_file: str, *options: str) -> None:
    """Kantor's own package, from the folder `installed`. The options are pairs of --NAME and a whole number."""
    sys.path.insert(0, installed)
    parameters = {name.removeprefix("--"): int(value) for name, value in zip(options[::2], options[1::2])}
    model = getattr(import_module("kantor"), estimator)(**parameters)
    rows = read(rows_file)
    # The first call starts Java.
    model.fit(rows[:200])
    watch.time(lambda: model.fit(rows))
    denoised = watch.time(lambda: model.denoise(rows), "denoising")
    report(explained=model.explained_, moved=np.square(denoised - rows).sum(axis=1).mean())


def arithmetic(watch: Stopwatch, precision: str, size: str) -> None:
    """A product of square matrices, whose work is in floating-point operations."""
    matrix = np.random.default_rng(0).random((int(size), int(size))).astype(precision)
    product = np.empty_like(matrix)
    watch.time(lambda: np.matmul(matrix, matrix, out=product))
    report(work=2 * len(matrix) ** 3)


def memory(watch: Stopwatch, _: str, numbers: str) -> None:
    """A product of a matrix far larger than the caches with a vector, whose work is in bytes read."""
    matrix = np.ones((int(numbers) // 1000, 1000))
    watch.time(lambda: matrix @ matrix[0])
    report(work=matrix.nbytes)


def versions(_: Stopwatch, packages: str) -> None:
    from threadpoolctl import threadpool_info
    names = ", ".join(f"{package} {version(package)}" for package in packages.split(","))
    libraries = [f"{pool['internal_api']} {pool['version']} ({pool.get('architecture')}, {pool['num_threads']} threads)"
                 for pool in threadpool_info() if pool["user_api"] == "blas"]
    report(seconds=0, versions=f"{names} on {' and '.join(libraries) or 'an unknown BLAS'}")


JOBS: list[Callable[..., None]] = [
    emd, sinkhorn, kmeans, faiss_kmeans, pca, elastic_tree, martingale, package, arithmetic, memory, versions]

if __name__ == "__main__":
    warnings.simplefilter("ignore")
    budget, limit, name, *arguments = sys.argv[1:]
    {job.__name__: job for job in JOBS}[name](Stopwatch(float(budget), float(limit)), *arguments)
