"""Reads a lesson as it is displayed, and does its arithmetic again. It imports none of it."""

import cmath
import itertools
import math
import re
from dataclasses import dataclass
from fractions import Fraction
from html.parser import HTMLParser
from xml.etree.ElementTree import TreeBuilder

import numpy as np

from support import oracle
from support.browser import value_of
from support.longhand import in_numbers

_FUNCTIONS = {"cos": cmath.cos, "sin": cmath.sin, "tan": cmath.tan, "tan⁻¹": cmath.atan}
_SYMBOL = ["mi"], ["msub"]
_VOID = ("meta", "input", "br")


def parse(markup):
    builder = TreeBuilder()

    class Parser(HTMLParser):
        def handle_starttag(self, tag, attributes):
            builder.start(tag, {key: value or "" for key, value in attributes})
            if tag in _VOID:
                builder.end(tag)

        handle_endtag, handle_data = staticmethod(builder.end), staticmethod(builder.data)

    Parser().feed(f"<root>{markup}</root>")
    return builder.close()


def words(element):
    return "".join(element.itertext())


def classed(element, name):
    return [one for one in element.iter() if name in one.get("class", "").split()]


@dataclass(frozen=True)
class Rounded:
    """A number, and how far rounding to four figures can have moved it."""

    value: complex
    error: float = 0.0

    @staticmethod
    def read(text):
        value = value_of(text)
        return Rounded(value, value and 0.5001 * 10 ** (math.floor(math.log10(abs(value))) - 3))

    def __add__(self, other):
        return Rounded(self.value + other.value, self.error + other.error)

    def __mul__(self, other):
        error = abs(self.value) * other.error + (abs(other.value) + other.error) * self.error
        return Rounded(self.value * other.value, error)

    def inverse(self):
        return Rounded(1 / self.value, 1.01 * self.error / abs(self.value) ** 2)

    def agrees(self, other):
        return abs(self.value - other.value) <= self.error + other.error + 1e-9 * abs(self.value)


def _name(element):
    return "_".join(map(words, element)) if element.tag == "msub" else words(element)


def evaluate(elements, symbols, *, exactly=False):
    """A sum of products, in which things side by side are multiplied."""
    total, product, function = Rounded(0), None, None
    for element in [*elements, None]:
        text = "+" if element is None else words(element)
        if element is None or (element.tag == "mo" and text in "+−"):
            total += product or Rounded(0)
            product = Rounded(-1) if text == "−" else None
        elif element.tag == "mi" and text in _FUNCTIONS:
            function = _FUNCTIONS[text]
        elif element.tag == "msup" and words(element[0]) in _FUNCTIONS:  # cos² θ
            function = _raised(_FUNCTIONS[words(element[0])], float(Fraction(words(element[1]))))
        elif element.tag == "mtext" and text == "°":
            product *= Rounded(math.pi / 180)
        elif element.tag not in ("mo", "mspace", "mtext"):
            value = _atom(element, symbols, exactly or element.get("class") == "exact")
            if function:
                middle = function(value.value)
                ends = (function(value.value + way * value.error) for way in (1, -1))
                value, function = Rounded(middle, max(abs(end - middle) for end in ends)), None
            product = (product or Rounded(1)) * value
    return total


def _raised(function, power):
    return lambda angle: function(angle) ** power


_UNIT_VECTORS = {"i": 1.0, "j": math.e * cmath.exp(2j), "k": math.sqrt(3) * cmath.exp(4j)}
"""Numbers with nothing in common that stand for i, j and k. Sums of vectors are then numbers."""


def _as_one_number(vector):
    return Rounded(np.dot(vector, [*_UNIT_VECTORS.values()]), 1e-9 * np.abs(vector).max())


def _determinant(table, symbols):
    a, b, c = ([evaluate(cell, symbols) for cell in row] for row in table)
    total = Rounded(0)
    for i, j, k in itertools.permutations(range(3)):
        total += Rounded((j - i) * (k - i) * (k - j) / 2) * a[i] * b[j] * c[k]
    return total


def _atom(element, symbols, exactly):
    if "vector" in (element[0] if element.tag == "msub" else element).get("class", ""):
        known = _UNIT_VECTORS.get(words(element))
        return Rounded(known) if known else symbols[f"vector {_name(element)}"]

    def inner(part):
        return evaluate(part if part.tag != "mn" else [part], symbols, exactly=exactly)

    match element.tag:
        case "mn":
            return Rounded(value_of(element.text)) if exactly else Rounded.read(element.text)
        case "mfrac":
            return inner(element[0]) * inner(element[1]).inverse()
        case "msqrt":
            square = inner(element)
            root = math.sqrt(square.value.real)
            return Rounded(
                root, 0 if len(element) == 1 and element[0].tag == "mn" else square.error / root
            )
        case "msup" if words(element[0]) != "e":
            base, power = inner(element[0]), float(Fraction(words(element[1])))
            return Rounded(
                base.value**power, 1.01 * power * base.error * abs(base.value) ** (power - 1)
            )
        case "msup":
            return Rounded(cmath.exp(inner(element[1]).value), inner(element[1]).error)
        case "mtable":
            return _determinant(element, symbols)
        case "mrow":
            return inner(element)
    constants = {"j": Rounded(1j), "π": Rounded(math.pi)}
    return constants.get(words(element)) or symbols[_name(element)]


def sides(line):
    """The expressions that a line says are equal."""
    found = [[]]
    for element in (child for piece in line.iter("math") for child in piece):
        if element.tag == "mo" and words(element) in "=≈":
            found.append([])
        else:
            found[-1].append(element)
    return found


def deflection_scale(document, in_symbols=False):
    """Deflections are quoted in mm or inches, if E and A are known."""
    is_elastic = all({"E", "A"} <= member.keys() for member in document["members"].values())
    unit = document.get("units", {}).get("length", "m")
    return {"m": 1000, "ft": 12}.get(unit, 1) if is_elastic and not in_symbols else 1


def true_symbols(document, in_symbols=False):
    """F, R, P and u, from the independent solver and the file, and the file's own symbols."""
    truth, values = oracle.solve(document), {}
    for name, value in document.get("symbols", {}).items() if in_symbols else ():
        values[re.sub(r"(?=\d)", "_", name, count=1)] = (
            math.radians(value) if name in "θφ" else value
        )
    exact, values, document = values, {}, in_numbers(document)
    values |= {f"F_{name}": force for name, force in truth["forces"].items()}
    in_space = len(next(iter(document["joints"].values()))) == 3
    for name, force in truth["reactions"].items():
        values |= {f"R_{name},{axis}": part for axis, part in zip("xyz", force)}
        for place, way in enumerate(oracle.held_ways(document, name)):
            values[f"R_{name},{'nt'[place]}"] = np.dot(force, way)
        values[f"R_{name}"] = values[f"R_{name},n"]
    for name, load in zip(document["joints"], oracle.applied_loads(document)):
        values |= {f"P_{name},{axis}": abs(part) for axis, part in zip("xyz", load)}
        values[f"P_{name}"] = math.hypot(*load)
    slack = 1e-9 * max(map(abs, values.values())) + 1e-11
    symbols = {name: Rounded(value, slack) for name, value in values.items()}
    slack = 1e-9 * np.abs(list(truth["displacements"].values())).max() + 1e-13
    quoted = Rounded(deflection_scale(document, in_symbols))
    for name, movement in truth["displacements"].items():
        symbols |= {
            f"u_{name},{axis}": Rounded(u, slack) * quoted for axis, u in zip("xyz", movement)
        }
    if in_space:
        symbols |= {f"vector {name}": _as_one_number(it) for name, it in _true_vectors(document)}
    return symbols | {name: Rounded(value, 1e-12 * value) for name, value in exact.items()}


def _true_vectors(document):
    """The position vector and the unit vector from each joint to each other, and the loads."""
    for (a, start), (b, end) in itertools.permutations(document["joints"].items(), 2):
        name = a + b if len(a + b) == 2 and (a + b).isalpha() else f"{a}-{b}"
        yield f"r_{name}", (span := np.subtract(end, start))
        yield f"u_{name}", span / np.linalg.norm(span)
    for name, load in zip(document["joints"], oracle.applied_loads(document)):
        yield f"P_{name}", load
    for name in document["supports"]:
        ways = oracle.held_ways(document, name)
        yield from zip((f"u_{name},n", f"u_{name},t"), ways)
        yield f"u_{name}", ways[0]


def check_equations(step, truth, in_symbols=False):
    """Assert that every equation of a step holds, and count them."""
    stated, checked = {}, 0
    workings = classed(step, "working")
    for working in workings:  # an angle may be given further down than it is first used
        stated = _definitions(working, truth) | stated
    for working in workings:
        stated |= _definitions(working, truth)
        for line in classed(working, "line"):
            if not {"where", "law", "axis"} & set(line.get("class").split()):
                first, *others = (evaluate(side, stated | truth) for side in sides(line))
                assert others and all(first.agrees(other) for other in others), words(line)
                checked += 1
    if in_symbols:  # the cells of its tables are formulas
        return checked
    checked += sum(map(_check_matrices, classed(step, "equation")))
    return checked + sum(map(_check_table, step.iter("table")))


def _check_table(table):
    """Work out again each column whose heading is a formula in the others, such as F·f·L/EA."""
    heads = table.findall("thead/tr/th")
    names = [compact(re.sub(r" \([^()]*\)$", "", words(head))) for head in heads]
    checked = 0
    for row in table.findall("tbody/tr") if "matrix" not in table.get("class", "") else ():
        cells = dict(zip(names, map(words, row)))
        for name in (name for name in names if "·" in name and name in cells):
            above, _, below = name.replace("∂F/∂P", "f").partition("/")
            known = {key.replace("∂F/∂P", "f"): cell for key, cell in cells.items()}
            if all(part in known for part in above.split("·")):
                product = Rounded(1)
                for part in above.split("·"):
                    product *= Rounded.read(known[part])
                if divisor := next(filter(None, map(known.get, (below, *below))), None):
                    product *= Rounded.read(divisor).inverse()
                assert product.agrees(Rounded.read(cells[name])), (name, cells)
                checked += 1
    return checked


def _definitions(working, truth):
    """What the "where" lines and the results say that each new symbol is."""
    pairs = [list(piece) for line in classed(working, "where") for piece in line.iter("math")]
    pairs = [(pair[0], pair[2:]) for pair in pairs]
    for line in classed(working, "result"):
        *names, value = sides(line)
        pairs += [(name[0], value) for name in names if [one.tag for one in name] in _SYMBOL]
    return {_name(name): evaluate(value, truth) for name, value in pairs}


def matrix_of(table):
    power = table.find("caption//sup")
    scale = 10.0 ** value_of(power.text) if power is not None else 1
    return scale * np.array(
        [[value_of(td.text) for td in tr.iter("td")] for tr in table.find("tbody")]
    )


def _check_matrices(row):
    """M·x = b, or M·x − p = b."""
    if "=" not in [words(part) for part in row]:
        return 0
    matrix, unknown, *rest = (matrix_of(table) for table in row.iter("table"))
    error = 1.1e-3 * (abs(matrix) @ abs(unknown) + sum(map(abs, rest)))
    assert np.all(abs(matrix @ unknown - sum(rest)) <= error + 1e-9 * error.max() + 1e-10), words(
        row
    )
    return 1


def compact(text):
    """An equation without its spaces and line breaks."""
    return re.sub(r"\s", "", text)
