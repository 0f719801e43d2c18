"""Runs one of the library's jobs through the bridge, and turns its answer, warnings and errors into Python's."""
import ctypes
import functools
import importlib.util
import inspect
import re
import sys
import threading
import warnings
from collections.abc import Sequence
from ctypes import POINTER, c_bool, c_char_p, c_double, c_int, c_size_t, c_void_p
from typing import Any, Optional, Union

import numpy as np
import numpy.typing as npt
import pandas as pd

Numbers = npt.NDArray[np.float64]
Inputs = list[tuple[str, Union[Numbers, Sequence[Optional[str]], pd.DataFrame]]]
Tables = dict[str, pd.DataFrame]


class TightcourseError(ValueError):
    """The data or an option is wrong. The message names the place and the cause."""


class TightcourseWarning(UserWarning):
    """Something about the data or the result deserves a look."""


# By tc_status.
_ERRORS = {1: TightcourseError, 2: MemoryError, 3: OSError, 4: ArithmeticError}
# By bridge_type.
_DTYPES = {"n": "float64", "i": "int64", "o": "Int64", "f": "bool"}
_SECONDS_BETWEEN_UPDATES = 0.1


class _Column(ctypes.Structure):
    _fields_ = [("table", c_char_p), ("name", c_char_p), ("type", c_int), ("count", c_size_t), ("capacity", c_size_t),
                ("number", POINTER(c_double)), ("text", POINTER(c_char_p))]


_Callback = ctypes.CFUNCTYPE(c_bool, c_void_p, c_char_p, c_double)


@functools.cache
def _bridge() -> ctypes.CDLL:
    """The functions of bridge.h. ctypes releases the GIL while they run."""
    module = importlib.util.find_spec("tightcourse._bridge")
    if module is None:
        raise ImportError("tightcourse's C library is not built: install the package with pip")
    library = ctypes.CDLL(module.origin)
    signatures: dict[str, tuple[Any, list[Any]]] = {
        "bridge_create": (c_void_p, [_Callback, c_void_p]),
        "bridge_free": (None, [c_void_p]),
        "bridge_give": (None, [c_void_p, c_char_p, c_size_t, c_void_p, c_void_p]),
        "bridge_run": (c_int, [c_void_p, c_char_p]),
        "bridge_message": (c_char_p, [c_void_p]),
        "bridge_answer": (POINTER(_Column), [c_void_p, c_size_t]),
    }
    for name, (result, arguments) in signatures.items():
        function = getattr(library, name)
        function.restype, function.argtypes = result, arguments
    return library


def _decode(text: bytes) -> str:
    return text.decode(errors="replace")


def _values(column: _Column) -> Any:
    if chr(column.type) == "t":
        return pd.Series([None if text is None else _decode(text) for text in column.text[:column.count]], dtype=object)
    numbers = np.ctypeslib.as_array(column.number, (column.count,)) if column.count else np.empty(0)
    return pd.Series(numbers.copy()).astype(_DTYPES[chr(column.type)])


class _Job(threading.Thread):
    """The library runs on a thread of its own. Python handles signals on the main thread only, so Ctrl-C reaches
    the caller as it waits, and never a callback, where ctypes would swallow it."""

    def __init__(self, job: str, inputs: Inputs, folder: str) -> None:
        super().__init__(name="tightcourse")
        self.job, self.inputs, self.folder = job, inputs, folder
        self.finished = threading.Event()
        self.cancelled = False
        self.progress = ""
        self.tables: Tables = {}
        self.error: Optional[Exception] = None

    def on_progress(self, user: Optional[int], phase: bytes, done: float) -> bool:
        self.progress = f"{int(100 * done):3d}% {_decode(phase)}"
        return not self.cancelled

    def run(self) -> None:
        try:
            callback = _Callback(self.on_progress)
            call = c_void_p(_bridge().bridge_create(callback, None))
            if not call:
                raise MemoryError
            try:
                self.ask(call)
            finally:
                _bridge().bridge_free(call)
        except Exception as error:
            self.error = error
        finally:
            self.finished.set()

    def ask(self, call: c_void_p) -> None:
        bridge = _bridge()
        borrowed: list[Any] = []  # the bridge copies nothing
        for name, vector in self.inputs:
            key = name.encode()
            if isinstance(vector, np.ndarray):
                numbers = np.ascontiguousarray(vector, dtype=np.float64)
                borrowed += [key, numbers]
                bridge.bridge_give(call, key, numbers.size, numbers.ctypes.data, None)
            else:
                texts = (c_char_p * len(vector))(*(None if text is None else _encode(name, text) for text in vector))
                borrowed += [key, texts]
                bridge.bridge_give(call, key, len(texts), None, texts)
        status = bridge.bridge_run(call, self.job.encode())

        columns: dict[str, dict[str, Any]] = {}
        index = 0
        while column := bridge.bridge_answer(call, index):
            columns.setdefault(_decode(column[0].table), {})[_decode(column[0].name)] = _values(column[0])
            index += 1
        self.tables = {name: pd.DataFrame(table) for name, table in columns.items()}
        if status != 0:
            raise _ERRORS.get(status, RuntimeError)(_in_python_terms(_decode(bridge.bridge_message(call)), self.folder))


def _encode(name: str, text: str) -> bytes:
    if "\0" in text:
        raise TightcourseError(f"{name}: {text!r} has a NUL character")
    return text.encode(errors="surrogateescape")


def _in_python_terms(text: str, folder: str) -> str:
    """The library names an option as the program does: --min-size is min_size here. The files in `folder` go by their
    names alone."""
    text = text.replace(folder + "/", "")
    return re.sub(r"(?<![\w-])--([a-z][a-z0-9-]*)", lambda flag: f"`{flag[1].replace('-', '_')}`", text)


def _warn(text: str) -> None:
    """Attributes the warning to the first caller outside this package."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(text, TightcourseWarning, stacklevel=level)


def call_job(job: str, inputs: Inputs, folder: str, show_progress: bool) -> Tables:
    worker = _Job(job, inputs, folder)
    width = 0
    try:
        worker.start()
        while not worker.finished.wait(_SECONDS_BETWEEN_UPDATES):
            if show_progress and (line := worker.progress):
                width = max(width, len(line))
                print("\r" + line.ljust(width), end="", file=sys.stderr, flush=True)
    finally:
        worker.cancelled = True
        if worker.is_alive():
            worker.join()
        if width:
            print("\r" + " " * width + "\r", end="", file=sys.stderr, flush=True)

    for text in worker.tables.pop("warnings", {"text": []})["text"]:
        _warn(_in_python_terms(text, folder))
    if worker.error is not None:
        raise worker.error
    if notes := list(worker.tables.get("notes", {"text": []})["text"]):
        worker.tables["notes"]["text"] = [_in_python_terms(text, folder) for text in notes]
    return worker.tables


def as_matrix(table: pd.DataFrame, rows: Any, columns: Any) -> pd.DataFrame:
    """The library gives a matrix by rows."""
    return pd.DataFrame(table["value"].to_numpy().reshape(len(rows), len(columns)), pd.Index(rows), pd.Index(columns))
