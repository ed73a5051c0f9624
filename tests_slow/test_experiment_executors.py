"""The experiment's command on real processes, and on a local Dask cluster."""

import os
import signal
import subprocess
import sys
from dataclasses import replace

import pytest
from interrupts import interruptible

from pcod_ogdf.experiment import Trial, run
from pcod_ogdf.experiment.store import Store


def command(folder, count, *options):
    sweep = ["--samplers", "ogdf", "--sizes", "30", "--count", str(count)]
    return [sys.executable, "-m", "pcod_ogdf.experiment", str(folder), *sweep, *options]


def assert_as_serial(folder, count):
    stored = Store(folder).load()
    assert len(stored) == len(Store(folder).path.read_text().splitlines()) == count
    for record in run([Trial("ogdf", 30, seed) for seed in range(count)], folder / "serial"):
        assert replace(stored[record.trial], ilp_seconds=record.ilp_seconds) == record


@pytest.mark.parametrize("dask", [False, True], ids=["processes", "dask"])
def test_ctrl_c_and_resuming(tmp_path, dask):
    if dask:
        pytest.importorskip("distributed")
    options = ["--workers", "2", *["--dask"] * dask]
    with interruptible(
        command(tmp_path, 1000, *options), stderr=subprocess.PIPE, text=True
    ) as process:
        next(line for line in process.stderr if line.startswith("10 of 1000"))
        os.killpg(process.pid, signal.SIGINT)  # as a terminal does
        assert "Interrupted" in process.stderr.read()
        assert process.wait(60) == 130
    kept = Store(tmp_path).path.read_text()
    assert 10 <= kept.count("\n") < 1000

    count = max(trial.seed for trial in Store(tmp_path).load()) + 5
    subprocess.run(command(tmp_path, count, *options), check=True)
    assert Store(tmp_path).path.read_text().startswith(kept)
    assert_as_serial(tmp_path, count)


def test_a_running_dask_scheduler(tmp_path):
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(n_workers=1, host="127.0.0.1", dashboard_address=None) as cluster:
        subprocess.run(command(tmp_path, 6, "--dask", cluster.scheduler_address), check=True)
    assert_as_serial(tmp_path, 6)
