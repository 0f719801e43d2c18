import gzip
import os
import pickle
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import tightcourse

# The run would take hours. Only if the library releases the GIL can the main thread show the progress.
ENDLESS = """
import signal, threading, numpy, tightcourse
signal.signal(signal.SIGINT, signal.default_int_handler)
x = numpy.random.RandomState(1).normal(size=(200, 10))
try:
    tightcourse.run(x, range(10), sweeps=10**7, thin=10**4, threads=1, quiet=False)
except KeyboardInterrupt:
    print("stopped", threading.active_count(), len(tightcourse.prepare_table(x).genes))
"""


def test_ctrl_c_stops_a_run_and_leaves_a_working_session_and_no_files(tmp_path):
    with subprocess.Popen([sys.executable, "-c", ENDLESS], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True,
                          env={**os.environ, "TMPDIR": str(tmp_path)}) as child:
        try:
            while (character := child.stderr.read(1)) != "%":
                assert character, "there was no progress"
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=60)[0] == "stopped 1 200\n"
        finally:
            child.kill()
    assert not list(tmp_path.iterdir())


def test_runs_on_several_threads_do_not_disturb_each_other(fit, counts, sheet, brief):
    def run(_):
        return tightcourse.run(counts, sheet["time"], sheet["condition"], sheet["subject"], **brief)

    with ThreadPoolExecutor(2) as pool:
        assert all(result.genes.equals(fit.genes) for result in pool.map(run, range(2)))


def test_a_result_that_version_0_1_0_saved_still_works(tmp_path):
    """The file has a run on counts, its table, and what that version predicted and reselected from it."""
    old = pickle.loads(gzip.decompress(Path(__file__).with_name("saved-0.1.0.pickle.gz").read_bytes()))
    fit = old["fit"]
    assert "Tight clusters" in repr(fit) and "<table" in fit._repr_html_()
    assert fit.reselect().genes[fit.genes.columns].equals(fit.genes)
    assert list(fit.reselect(eta=0.99).labels) == old["stricter"]
    assert list(fit.predict(old["counts"])["nearest"]) == old["nearest"]
    assert (fit.draws().max(axis=2) == fit.traces["n_clusters"]).all()
    fit.plot().savefig(tmp_path / "overview.png", dpi=30)
    fit.report(tmp_path / "report.html")


def test_a_tilde_is_the_home_folder(fit, counts, sheet, brief, tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.chdir(tmp_path)
    counts.to_csv(tmp_path / "counts.csv")
    sheet.to_csv(tmp_path / "sheet.csv", index=False)
    result = tightcourse.run("~/counts.csv", samples=Path("~/sheet.csv"), output="~/run", no_report=True, **brief)
    result.report("~/page")
    assert tightcourse.read_run("~/run").genes.equals(fit.genes)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["counts.csv", "page", "run", "sheet.csv"]
