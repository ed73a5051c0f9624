from concurrent.futures import Executor, Future, ThreadPoolExecutor
from dataclasses import replace
from itertools import combinations

import pytest

from pcod_ogdf import FileFormatError, InvalidDrawingError, PCODError
from pcod_ogdf import generators as gen
from pcod_ogdf.experiment import Trial, run, trial
from pcod_ogdf.experiment.command import main
from pcod_ogdf.generators.instance import only_plane
from pcod_ogdf.metrics.compaction import compact
from pcod_ogdf.shape.incremental import incremental

TRIALS = [Trial(sampler, 12, seed) for seed in range(3) for sampler in ("uniform", "ogdf")]


class Immediate(Executor):
    """Finishes each trial as it is submitted, and remembers it."""

    def __init__(self, failing=None):
        self.submitted, self.failing = [], failing

    def submit(self, function, trial):
        self.submitted.append(trial)
        future = Future()
        if trial == self.failing:
            future.set_exception(MemoryError())
        else:
            future.set_result(function(trial))
        return future


def timeless(records):
    return [replace(record, ilp_seconds=0) for record in records]


def stop_at(count):
    def progress(done, total):
        if done == count:
            raise KeyboardInterrupt

    return progress


def test_records_agree_with_a_direct_count(tmp_path):
    for record in run(TRIALS, tmp_path):
        graph, _ = record.trial.instance()
        edges = set(graph.get_edgelist())
        joined = edges | {(v, u) for u, v in edges}
        triangles = sum({*combinations(t, 2)} <= joined for t in combinations(range(12), 3))
        assert record.separating_triangles == triangles - (2 * 12 - 4)
        assert record.two_cycles == len(edges) - (3 * 12 - 6) > 0
        assert (record.edges, record.separating_two_cycles) == (len(edges), 0)
        assert record.optimal and record.split_complexity == (record.split_edges > 0)


def test_an_executor_gives_the_same_records(tmp_path):
    calls = []
    with ThreadPoolExecutor(3) as pool:
        pooled = run(TRIALS * 2, tmp_path / "a", executor=pool, progress=lambda *c: calls.append(c))
    assert timeless(pooled) == timeless(run(TRIALS, tmp_path / "b"))
    assert calls == [(done, 6) for done in range(7)]


def test_it_resumes_after_an_interruption_that_tore_a_line(tmp_path):
    with pytest.raises(KeyboardInterrupt):
        run(TRIALS, tmp_path, progress=stop_at(4))
    path = tmp_path / "records.jsonl"
    path.write_bytes(path.read_bytes()[:-20])
    executor = Immediate()
    records = run(TRIALS, tmp_path, executor=executor)
    assert executor.submitted == TRIALS[3:]
    assert run(TRIALS, tmp_path) == records
    assert len(path.read_text().splitlines()) == 6


def test_neither_a_failure_nor_an_interruption_loses_a_finished_trial(tmp_path):
    with pytest.raises(MemoryError):
        run(TRIALS, tmp_path / "a", executor=Immediate(failing=TRIALS[1]))
    with pytest.raises(KeyboardInterrupt):
        run(TRIALS, tmp_path / "b", executor=Immediate(), progress=stop_at(1))
    for folder, missing in ("a", TRIALS[1:2]), ("b", []):
        executor = Immediate()
        run(TRIALS, tmp_path / folder, executor=executor)
        assert executor.submitted == missing


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 2', "format version 2"),
        ('"version": 1,', "", "not a record"),
        ('"optimal": true', '"optimal": "yes"', "not a record"),
        ('"uniform"', '"other"', "not a record"),
        ("{", "[" * 100_000, "not a record"),
    ],
    ids=["newer", "no version", "type", "sampler", "nested"],
)
def test_a_foreign_line_is_refused_and_left_alone(tmp_path, old, new, message):
    run(TRIALS[:1], tmp_path)
    path = tmp_path / "records.jsonl"
    text = path.read_text().replace(old, new, 1)
    path.write_text(text)
    with pytest.raises(FileFormatError, match=f"line 1 .*{message}"):
        run(TRIALS, tmp_path)
    assert path.read_text() == text


def test_the_nested_sampler_has_separating_two_cycles(tmp_path):
    records = run([Trial("nested", n, seed) for n in (4, 25) for seed in range(5)], tmp_path)
    for record in records:
        assert record.trial.instance()[0].is_simple()
        assert record.optimal and record.split_complexity <= 1
        assert 1 <= record.separating_two_cycles <= record.two_cycles
    assert max(record.separating_two_cycles for record in records) > 8


def test_a_drawing_that_does_not_show_its_shape_is_caught(tmp_path, monkeypatch):
    other = compact(incremental(only_plane(*gen.loop_example())))
    monkeypatch.setattr(trial, "compact", lambda _: other)
    with pytest.raises(InvalidDrawingError, match="does not have the shape"):
        run(TRIALS, tmp_path)


def test_bad_trials():
    for arguments in ("grid", 10, 0), ("ogdf", 2, 0), ("nested", 3, 0), ("ogdf", 10, -1):
        with pytest.raises(PCODError):
            Trial(*arguments)


def test_the_command(tmp_path, capsys):
    assert main([str(tmp_path), "--sizes", "8", "12", "--count", "2", "--workers", "1"]) == 0
    printed = capsys.readouterr()
    assert "8 of 8 instances" in printed.err
    assert "| ogdf | 12 | 2 |" in (tmp_path / "table.md").read_text() in printed.out
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")
    assert main([str(tmp_path), "--sizes", "2"]) == 1
    assert "at least 3" in capsys.readouterr().err
    samplers = ["--samplers", "uniform", "ogdf", "nested"]
    assert main([str(tmp_path), "--sizes", "8", "--count", "2", "--workers", "1", *samplers]) == 0
    assert "| nested | 8 | 2 |" in capsys.readouterr().out
