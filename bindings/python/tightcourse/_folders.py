"""A result keeps the stored draws of its run as bytes, and holds no pointer. So it can be copied and pickled, and each
later job opens it from a temporary folder."""
import contextlib
import tempfile
from collections.abc import Iterator
from pathlib import Path

from ._call import Inputs, Tables
from ._options import Options, as_path, given, request

Files = dict[str, bytes]


def saving_request(job: str, inputs: Inputs, options: Options) -> tuple[Tables, Files]:
    """Runs a job that saves a run, in the folder `output` or else in a temporary one."""
    options = given(options)
    with tempfile.TemporaryDirectory(prefix="tightcourse") as temporary:
        if "output" not in options:
            options = {"output": temporary, "no_report": True, **options}
        tables = request(job, inputs, options)
        draws = Path(as_path(options["output"]), "draws")
        return tables, {path.name: path.read_bytes() for path in draws.glob("*.gz")}


@contextlib.contextmanager
def run_folder(files: Files) -> Iterator[str]:
    with tempfile.TemporaryDirectory(prefix="tightcourse") as folder:
        Path(folder, "draws").mkdir()
        for name, content in files.items():
            Path(folder, "draws", name).write_bytes(content)
        yield folder
