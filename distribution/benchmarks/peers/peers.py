"""Times one call of a peer, and prints what it found as name=value lines.

peers.py BUDGET LIMIT JOB SETTING INPUT...

A call that takes LIMIT seconds ends the process by SIGALRM, which also interrupts compiled code. Imports and
reading the input are not timed. Files of rows are big-endian doubles, of which the first is the number of columns.
"""
import os
import signal
import sys
import time
import warnings

import numpy as np

MOST_RUNS = 5
BUDGET, LIMIT = map(float, sys.argv[1:3])


def read(path):
    numbers = np.fromfile(path, ">f8").astype(float)
    return numbers[1:].reshape(-1, int(numbers[0]))


def report(**facts):
    for name, value in facts.items():
        print(f"{name}={value}")


def timed(call):
    """Reports the median time by the rule of Stopwatch.java, and returns the last answer."""
    def run():
        signal.setitimer(signal.ITIMER_REAL, LIMIT)
        start = time.perf_counter()
        answer = call()
        signal.setitimer(signal.ITIMER_REAL, 0)
        return time.perf_counter() - start, answer

    first, answer = run()
    times = []
    while first <= BUDGET and len(times) < MOST_RUNS and sum(times) < BUDGET:
        seconds, answer = run()
        times.append(seconds)
    report(seconds=sorted(times)[(len(times) - 1) // 2] if times else first)
    return answer


def uniform(points):
    return np.full(len(points), 1 / len(points))


def emd(setting, atoms, rows):
    import ot
    first, second = (read(rows), read(atoms)) if "rows-first" in setting else (read(atoms), read(rows))
    threads = len(os.sched_getaffinity(0)) if "all-threads" in setting else 1
    report(cost=timed(lambda: ot.emd2(
        uniform(first), uniform(second), ot.dist(first, second), numItermax=2**31 - 1, numThreads=threads)))


def sinkhorn(form, atoms, rows, blur, allowed):
    import ot
    atoms, rows, allowed = read(atoms), read(rows), float(allowed)
    epsilon = float(blur) * rows.var(axis=0).sum()

    def solve():
        costs = ot.dist(rows, atoms)
        # POT bounds the Euclidean norm of the atoms' errors, and this bound on it keeps their sum within the allowed.
        plan = ot.sinkhorn(uniform(rows), uniform(atoms), costs, epsilon, method=form, numItermax=10**6,
                           stopThr=allowed / np.sqrt(len(atoms)))
        return plan, np.vdot(plan, costs)

    plan, cost = timed(solve)
    error = np.abs(plan.sum(axis=0) - uniform(atoms)).sum() + np.abs(plan.sum(axis=1) - uniform(rows)).sum()
    report(cost=cost, error=error, converged=bool(error <= allowed))


def kmeans(algorithm, out, rows, count):
    from sklearn.cluster import KMeans
    rows = read(rows)
    centres = timed(lambda: KMeans(int(count), n_init=1, algorithm=algorithm, random_state=0).fit(rows)).cluster_centers_
    np.r_[centres.shape[1], centres.ravel()].astype(">f8").tofile(out)


def martingale(setting, atoms, rows):
    """Convex order as a linear program: shares of each row that make each atom the mean of its rows."""
    from scipy import sparse
    from scipy.optimize import linprog
    atoms, rows = read(atoms), read(rows)
    m, n = len(atoms), len(rows)
    # The last atom's conditions follow from the others', and HiGHS is slow to find that out.
    matrix = sparse.vstack([
        sparse.kron(np.ones((1, m)), sparse.eye(n)),
        sparse.kron(sparse.eye(m - 1, m), np.c_[np.ones(n), rows].T)]).tocsc()
    sums = np.r_[np.ones(n), np.c_[np.ones(m), atoms][:-1].ravel() * n / m]
    method, presolve = setting.split(",")
    result = timed(lambda: linprog(
        np.zeros(m * n), A_eq=matrix, b_eq=sums, method=method, options={"presolve": presolve == "presolve"}))
    verdict = {0: "holds", 2: "fails"}.get(result.status, "undecided")
    report(verdict=verdict, converged=verdict != "undecided")


def arithmetic(_, size):
    """A product of square matrices, whose work is in floating-point operations."""
    matrix = np.random.default_rng(0).random((int(size), int(size)))
    product = np.empty_like(matrix)
    timed(lambda: np.matmul(matrix, matrix, out=product))
    report(work=2 * len(matrix) ** 3)


def memory(_, numbers):
    """A product of a matrix far larger than the caches with a vector, whose work is in bytes read."""
    matrix = np.ones((int(numbers) // 1000, 1000))
    timed(lambda: matrix @ matrix[0])
    report(work=matrix.nbytes)


def versions(_):
    import ot
    import scipy
    import sklearn
    import threadpoolctl
    libraries = [f"{pool['internal_api']} {pool['version']} ({pool.get('architecture')}, {pool['num_threads']} threads)"
                 for pool in threadpoolctl.threadpool_info() if pool["user_api"] == "blas"]
    report(seconds=0, versions=f"POT {ot.__version__}, scikit-learn {sklearn.__version__}, SciPy {scipy.__version__}, "
                               f"NumPy {np.__version__} on {' and '.join(libraries) or 'an unknown BLAS'}")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    jobs = {job.__name__: job for job in (emd, sinkhorn, kmeans, martingale, arithmetic, memory, versions)}
    jobs[sys.argv[3]](*sys.argv[4:])
