import os
import subprocess
import sys
import zipfile

import nbformat
import pytest
from support import ROOT

NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))


def python(*arguments, **options):
    done = subprocess.run([sys.executable, *map(str, arguments)], capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_solving_and_printing_load_no_drawing_or_widget_package():
    code = "import sys, lpteach as lp; str(lp.solve('max x + y st x + y <= 1')); print(*sys.modules)"
    assert not {"matplotlib", "ipywidgets", "anywidget"} & set(python("-c", code).split())


def test_the_wheel_carries_the_course_and_the_player(tmp_path):
    python("-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path, cwd=ROOT)
    with zipfile.ZipFile(next(tmp_path.glob("*-py3-none-any.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    code = """
import pathlib, lpteach, lpteach.course
lpteach.play("max x")
print(lpteach.__file__, len(lpteach.course.copy_course(pathlib.Path("mine"))))"""
    where, _ = python("-c", code, cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(tmp_path / "site")}).split()
    assert where.startswith(str(tmp_path))
    assert [path.name for path in sorted((tmp_path / "mine").glob("*.ipynb"))] == [path.name for path in NOTEBOOKS]


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_notebooks_run_and_convert(path, tmp_path):
    assert "widgets" not in nbformat.read(path, 4).metadata
    (tmp_path / path.name).write_bytes(path.read_bytes())
    execute = ["--execute", "--inplace", "--ExecutePreprocessor.store_widget_state=False"]
    python("-m", "nbconvert", *execute, path.name, cwd=tmp_path)
    outputs = [output for cell in nbformat.read(tmp_path / path.name, 4).cells for output in cell.get("outputs", ())]
    assert not [output for output in outputs if output.get("name") == "stderr"]
    page = python("-m", "nbconvert", "--to", "html", "--stdout", path.name, cwd=tmp_path, encoding="utf-8")
    assert "<table" in page and "application/vnd.jupyter.widget-view" not in page
