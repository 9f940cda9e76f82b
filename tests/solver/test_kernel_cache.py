"""The cache of compiled kernels, when it is stale, damaged or cannot be written."""

import importlib
import sys

import pytest

from heatiso_nb.kernels import compiler
from heatiso_nb.progress import monitored

KERNEL = """
from heatiso_nb.kernels.compiler import kernel
from sample_constants import OFFSET
from sample_helpers import scaled

@kernel("int64(int64)")
def answer(x):
    return scaled(x) + OFFSET
"""
HELPER = """
from heatiso_nb.kernels.compiler import helper

@helper
def scaled(x):
    return {} * x
"""


@pytest.fixture
def call(tmp_path, monkeypatch):
    """Imports a small kernel afresh and calls it. Gives its answer, and whether it was compiled."""
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.setattr("numba.config.CACHE_DIR", "")

    def run(factor=10, offset=1):
        sources = {
            "kernel": KERNEL,
            "helpers": HELPER.format(factor),
            "constants": f"OFFSET = {offset}",
        }
        for name, source in sources.items():
            (tmp_path / f"sample_{name}.py").write_text(source)
            monkeypatch.delitem(sys.modules, f"sample_{name}", raising=False)
        importlib.invalidate_caches()
        reports = []
        with monitored(reports.append):
            module = importlib.import_module("sample_kernel")
            assert reports == []
            return module.answer(4), any(report.compiling for report in reports)

    return run


def test_a_change_to_a_helper_a_constant_or_the_compiler_compiles_again(
    call, tmp_path, monkeypatch
):
    assert [call(), call()] == [(41, True), (41, False)]
    assert [call(factor=20), call(offset=2), call()] == [(81, True), (42, True), (41, False)]
    (tmp_path / "compiler.py").write_text("# another edition")
    monkeypatch.setattr(compiler, "__file__", str(tmp_path / "compiler.py"))
    assert call() == (41, True)
    assert [call(offset=3), call(offset=4)] == [(43, True), (44, True)]
    assert len(list(tmp_path.rglob("*.kernel"))) == 4


@pytest.mark.parametrize(
    "damage",
    [lambda code: b"", lambda code: code[:-50], lambda code: code[:900] + bytes(200) + code[1100:]],
)
def test_a_damaged_file_is_healed(call, tmp_path, damage):
    call()
    (file,) = tmp_path.rglob("*.kernel")
    file.write_bytes(damage(file.read_bytes()))
    assert [call(), call()] == [(41, True), (41, False)]


@pytest.mark.parametrize("failing", ["os.fsync", "tempfile.TemporaryFile"])
def test_a_full_disk_costs_only_the_compilation(call, tmp_path, monkeypatch, failing):
    def full(*_, **__):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(failing, full)
    assert [call(), call()] == [(41, True), (41, True)]
    assert list(tmp_path.glob("__pycache__/*")) == []
