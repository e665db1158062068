"""A file that is not read is named in two lines, and is never run."""

import io
import pickle
import random
import zipfile

import numpy as np
import pytest
import scipy.io

from support.spreadsheets import ROOF
from trussflow import InvalidModelError
from trussflow.files.reading import read, read_files

TEXTS = {
    "Abaqus": "*Heading\n*Node\n1, 0., 0.\n2, 4., 0.\n*ELEMENT, TYPE=T2D2\n1, 1, 2\n",
    "Frame3DD": "\n2\n1 0 0 0 0\n2 4 0 0 0\n1\n1 1 1 1 1 1 0\n1\n1 1 2 2 1 1 1 1 1 2e8 8e7 0 1",
    "OpenSees": "wipe\nmodel BasicBuilder -ndm 2 -ndf 2\nnode 1 0 0\nnode 2 4 0\n",
    "OpenSees script": "import openseespy.opensees as ops\nops.node(1, 0.0, 0.0)\n",
    "Nastran": "GRID,1,,0.,0.,0.\nGRID,2,,4.,0.,0.\nCROD,1,1,1,2\n",
    "Nastran input": "SOL 101\nCEND\nBEGIN BULK\nGRID           1             0.0     0.0\n",
    "MATLAB": "% Nodes\nnodes = [1 0 0;\n  2 4 0];\nbars = [1 2];\n",
    "ANSYS": "/PREP7\nET,1,LINK180\nN,1,0,0\n",
    "STAAD": "STAAD TRUSS\nJOINT COORDINATES\n1 0 0 0; 2 4 0 0\n",
    "Python": "import numpy as np\nnodes = np.array([[0, 0], [4, 0]])\n",
}


def saved(save):
    save(file := io.BytesIO())
    return file.getvalue()


def zipped(file):
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("nodes.csv", "x,y")


BINARIES = {
    "binary MATLAB": saved(lambda file: scipy.io.savemat(file, {"nodes": np.eye(2)})),
    "binary NumPy": saved(lambda file: np.save(file, np.eye(2))),
    "binary data": np.arange(60.0).tobytes(),
    "binary data, and not text": random.Random(1).randbytes(900),
    "zip archive": saved(zipped),
}


def refusal_of(name, content):
    with pytest.raises(InvalidModelError) as refusal:
        read_files([(name, content)])
    return str(refusal.value).splitlines()


@pytest.mark.parametrize("kind", [*TEXTS, *BINARIES])
@pytest.mark.parametrize("name", ["", "truss.txt"])
def test_it_is_named_by_its_content_with_what_to_do(kind, name):
    what, advice = refusal_of(name, BINARIES.get(kind) or TEXTS[kind].encode())
    assert kind in what
    assert any(word in advice for word in ("template", "CSV", "csv"))


def test_it_is_named_by_its_suffix_only_if_it_cannot_be_read():
    assert "is a MATLAB script" in refusal_of("truss.m", "n(1,:) = [0 0]\nsolve(n)")[0]
    assert read_files([("truss.inp", ROOF)]) == read(ROOF)


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_a_pickle_is_never_unpickled(tmp_path, protocol):
    class Trap:
        def __reduce__(self):
            return open, (str(tmp_path / "sprung"), "w")

    what, _ = refusal_of("truss.trs", pickle.dumps([[0.0, 0.0], Trap()], protocol))
    assert "pickle" in what or "binary" in what
    assert list(tmp_path.iterdir()) == []
