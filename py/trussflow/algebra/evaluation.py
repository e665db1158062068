"""Going over a formula's tree in exact arithmetic."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from fractions import Fraction
from typing import Generic, TypeVar

from trussflow.algebra.formula import Formula, applied, nodes_of, symbols_in

Exact = TypeVar("Exact")
_HIGHEST_POWER = 12


class Algebra(ABC, Generic[Exact]):
    """A kind of exact number. A subclass gives its arithmetic, and this applies that to a tree."""

    def __init__(self) -> None:
        self._values: dict[int, tuple[Formula, Exact]] = {}
        """Each node that has been worked out, by its id. Holding the node keeps that id its own."""

    @abstractmethod
    def constant(self, value: Fraction) -> Exact: ...

    @abstractmethod
    def letter(self, formula: Formula) -> Exact:
        """What stands for a part that is not looked into: a symbol, π, cos 40° or the like."""

    @abstractmethod
    def combine(self, operation: str, left: Exact, right: Exact) -> Exact:
        """The sum, difference, product or quotient."""

    @abstractmethod
    def root(self, square: Exact) -> Exact:
        """The positive square root."""

    @abstractmethod
    def expanded(self, function: str, angle: Formula) -> Formula | None:
        """A sine or a cosine in terms of simpler angles, or `None` if it is as simple as can be."""

    def value_of(self, formula: Formula) -> Exact:
        for _ in self.working_out(formula):
            pass
        return self._values[id(formula)][1]

    def working_out(self, formula: Formula) -> Iterator[None]:
        """Work out each part that is not known yet, with a pause after each."""
        for node in nodes_of(formula, done=self._values):
            self._values[id(node)] = node, self._one_step(node)
            yield None

    def _one_step(self, node: Formula) -> Exact:
        operands = [self._values[id(operand)][1] for operand in node.operands]
        match node.operation:
            case "number":
                return self.constant(Fraction(node.label))
            case "+" | "-" | "*" | "/":
                return self.combine(node.operation, *operands)
            case "neg":
                return self.combine("*", self.constant(Fraction(-1)), *operands)
            case "sqrt":
                return self.root(*operands)
            case "^" if _is_plain_power(node.operands[1]):
                return self._raised(operands[0], float(node.operands[1]))
            case "sin" | "cos":
                return self._resolved(node.operation, node.operands[0])
            case "tan":
                sine, cosine = (self._resolved(name, node.operands[0]) for name in ("sin", "cos"))
                return self.combine("/", sine, cosine)
        return self.letter(node)

    def _resolved(self, function: str, angle: Formula) -> Exact:
        simpler = self.expanded(function, angle)
        return self.letter(applied(function, angle)) if simpler is None else self.value_of(simpler)

    def _raised(self, base: Exact, power: float) -> Exact:
        total = self.constant(Fraction(1))
        for factor in [base] * int(abs(power)) + ([self.root(base)] if power % 1 else []):
            total = self.combine("*" if power > 0 else "/", total, factor)
        return total


def _is_plain_power(power: Formula) -> bool:
    """Whether a power is a small constant, and is whole or half."""
    return not (symbols_in(power) or float(power) % 0.5) and abs(power) <= _HIGHEST_POWER
