"""A Dask cluster on loopback."""

import logging
import os
import socket
import sys
import time

import psutil
import pytest

import kingpost as kp
from kingpost.jobs import Run, Runner, cluster


@pytest.fixture
def closed_port():
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield f"tcp://127.0.0.1:{held.getsockname()[1]}"


def test_without_dask(monkeypatch, closed_port):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(kp.InputError, match="pip install distributed"), Runner(Run(cluster=closed_port), None, None):
        pass


def test_a_scheduler_that_does_not_answer(monkeypatch, closed_port):
    pytest.importorskip("distributed")
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.2)
    with pytest.raises(kp.InputError, match="No Dask scheduler answers"), Runner(Run(cluster=closed_port), None, None):
        pass


def test_a_run_survives_a_killed_worker(tmp_path, monkeypatch):
    distributed = pytest.importorskip("distributed")
    offset, killed = 7, []

    def work(shared, item):
        time.sleep(0.005)
        (tmp_path / f"{os.getpid()}.worker").touch()
        return shared(item)

    def kill_one(stage, done, total):
        if done > 20 and not killed:
            killed.append(int(next(tmp_path.glob("*.worker")).stem))
            psutil.Process(killed[0]).kill()

    def refuse(shared, item):
        raise kp.InputError("No such section")

    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "scheduler_kwargs": {"dashboard": False}}
    with distributed.LocalCluster(
        n_workers=2, threads_per_worker=1, silence_logs=logging.CRITICAL, local_directory=tmp_path, **options
    ) as local:
        run = Run(cluster=local.scheduler_address, progress=kill_one)
        with Runner(run, lambda item: item + offset, None) as runner:
            assert runner.map("Adding", work, range(300)) == list(range(7, 307))
            with pytest.raises(kp.InputError, match=r"^No such section$"):
                runner.map("Refusing", refuse, [0])
        assert killed[0] != os.getpid() and not psutil.pid_exists(killed[0])

        with Runner(Run(cluster=local.scheduler_address, time_limit=0.5), None, None) as runner:
            assert runner.map("Sleeping", lambda _, item: time.sleep(0.05) or 1, range(10_000))[-1] is None
        assert runner.stopped == "time limit"

        monkeypatch.setattr("kingpost.jobs.worker.__version__", "0.0.1")
        with pytest.raises(kp.InputError, match=r"not 0\.0\.1"), Runner(run, None, None) as runner:
            runner.map("Adding", work, [1])
