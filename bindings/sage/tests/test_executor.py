"""Modular images on executors. The answers of a local call are checked in the other files."""

import multiprocessing
import subprocess
import sys
import threading
from concurrent.futures import Executor, Future, ProcessPoolExecutor

import pytest
from distributed import Client, LocalCluster
from sage.all__sagemath_singular import GF, QQ, PolynomialRing
from sage.rings.ideal import Katsura
from support import random_points, random_set

import triset

RING = PolynomialRing(QQ, "z,y,x")
REVERSE = "z < y < x"
LOOPBACK = "127.0.0.1"


class Scripted(Executor):
    """Runs task number i at once, unless `fault(i, future)` has dealt with it."""

    def __init__(self, fault):
        self.fault = fault
        self.futures = []

    def submit(self, function, *arguments):
        future = Future()
        self.futures.append(future)
        if not self.fault(len(self.futures), future):
            future.set_result(function(*arguments))
        return future


def fail(future):
    future.set_exception(ConnectionError("the worker is gone"))
    return True


def test_every_kind_of_input_reaches_other_processes():
    z, y, x = RING.gens()
    points = random_points(RING)
    zeros = [
        triset.from_points(RING, points[:3]),
        triset.from_points(RING, points[2:5]).univariate_representation(),
        triset.from_points(RING, points[5:]).change_order(REVERSE),
        triset.from_text("y < x < z\nQQ\n[y^2, x^2 - 1/3, z - x]", ring=RING),
        RING.ideal(x * y - z, y * z - x, z * x - y),
        [x**2 - 2, x * y - 1, z],
        RING.ideal(1),
    ]
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        result = triset.equiprojectable_decomposition(zeros, minus=[x, y, z], executor=pool)
        inverses = triset.quasi_inverse(zeros, x - 1, executor=pool)
        assert not pool.submit(eval, "'sage' in __import__('sys').modules").result()
    assert result == triset.equiprojectable_decomposition(zeros, minus=[x, y, z])
    assert result.took_radical()
    assert inverses == triset.quasi_inverse(zeros, x - 1)


def test_a_system_is_solved_prime_by_prime():
    ring = PolynomialRing(QQ, 4, "x", order="deglex")
    ideal = Katsura(ring)
    expected = triset.equiprojectable_decomposition(ideal)
    for _ in ("from its generators", "from its basis"):
        executor = Scripted(lambda *_: False)
        assert triset.equiprojectable_decomposition(ideal, executor=executor) == expected
        assert executor.futures
        ideal.groebner_basis()


def test_positive_dimension_is_refused_before_any_task():
    z, y, x = RING.gens()
    executor = Scripted(lambda *_: False)
    with pytest.raises(ValueError, match="dimension 1, with the free variable z"):
        triset.equiprojectable_decomposition([x * z, x + y, y**2], executor=executor)
    assert not executor.futures


def test_images_may_fail_be_cancelled_or_never_come():
    def fault(i, future):
        return i == 2 or (i % 3 == 0 and fail(future)) or (i % 5 == 0 and future.cancel())

    source, executor = random_set(RING, [3, 3, 3]), Scripted(fault)
    assert source.change_order(REVERSE, executor=executor) == source.change_order(REVERSE)
    assert executor.futures[1].cancelled()


def test_broken_executor_is_reported():
    with pytest.raises(ConnectionError, match="worker is gone"):
        triset.equiprojectable_decomposition(RING.gens(), executor=Scripted(lambda _, f: fail(f)))


def test_waiting_for_images_can_be_stopped():
    silent = Scripted(lambda *_: True)
    with triset.Context(time_limit=0.2), pytest.raises(triset.TimeLimitError):
        triset.equiprojectable_decomposition(RING.gens(), executor=silent)
    with triset.Context(time_limit=60) as context, pytest.raises(triset.CancelledError) as caught:
        threading.Timer(0.2, context.cancel).start()
        triset.equiprojectable_decomposition(RING.gens(), executor=silent)
    assert not isinstance(caught.value, triset.TimeLimitError)
    assert silent.futures
    assert all(future.cancelled() for future in silent.futures)


def test_finite_field_needs_no_executor():
    executor = Scripted(lambda *_: False)
    assert triset.equiprojectable_decomposition(GF(7)["x"].gens(), executor=executor).degree() == 1
    assert not executor.futures


@pytest.fixture
def dask_cluster(tmp_path):
    """A client and two worker processes, with no nanny that would restart one."""
    cluster = LocalCluster(
        n_workers=0,
        host=LOOPBACK,
        protocol="tcp",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": f"{LOOPBACK}:0"},
    )
    command = [sys.executable, "-m", "distributed.cli.dask_worker", cluster.scheduler_address]
    command += ["--no-nanny", "--nthreads=1", f"--host={LOOPBACK}", f"--local-directory={tmp_path}"]
    command += ["--no-dashboard", f"--dashboard-address={LOOPBACK}:0", "--death-timeout=120"]
    with cluster, Client(cluster) as client:
        workers = [subprocess.Popen(command) for _ in range(2)]
        try:
            client.wait_for_workers(2, timeout=120)
            yield client, workers
        finally:
            for worker in workers:
                worker.kill()
                worker.wait()


def test_dask_cluster_loses_a_worker_midway(dask_cluster):
    client, workers = dask_cluster
    source = random_set(RING, [4, 4, 3])
    counts = []

    def kill_a_worker(done, _total):
        counts.append(done)
        if done == 10 and workers[0].poll() is None:
            workers[0].kill()
            workers[0].wait()

    with triset.Context(progress=kill_a_worker, time_limit=120):
        result = source.change_order(REVERSE, executor=client.get_executor())
    assert result == source.change_order(REVERSE)
    assert workers[0].returncode == -9
    assert len(client.nthreads()) == 1
    assert max(counts) > 20
