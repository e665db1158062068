"""One equation of a free body, written as it would be on the board, and its twin in phasors.

    ↑+ ΣFy = 0:  130 + (2/√13)·F_ab = 0              Imaginary part:  130 + F_ab·sin 33.69° = 0

Every number in it can be read off the figure. A sloping force is resolved by its slope triangle or
its angle. For moments it is split at one end of its member, so that each arm is a dimension.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from trussflow.algebra.formula import as_phasor
from trussflow.drawing.diagram import PRIMES
from trussflow.lessons.acting_forces import JointForce
from trussflow.lessons.statics.balances import Equation
from trussflow.lessons.steps import Twins
from trussflow.lessons.study import Study
from trussflow.lessons.workings import arrow_for
from trussflow.linalg.plane import bearing, cross, steepness
from trussflow.linalg.points import dot
from trussflow.structure.motions import PlaneMotion, Slide, Turn
from trussflow.structure.slopes import Angle, Slope, is_sloping
from trussflow.text import Markup, join, maths, measure, symbol
from trussflow.text.formula_markup import THIN
from trussflow.text.maths import Line, Term, bracketed, factor, numeral, variable

_NEGLIGIBLE = 1e-9
_SPARE_LETTERS = "OQSTUVWZ"  # for moment centres that are not joints


class Frame(NamedTuple):
    """A pair of turned axes. x′ lies along the line of a force, and points to the right."""

    x: complex
    force: JointForce
    prime: str


class Setting:
    """What the equations of one figure share: the turned axes, and the names of the centres."""

    def __init__(self, study: Study) -> None:
        self._study = study
        self.frames: list[Frame] = []
        self.centres: dict[complex, str] = {}

    def frame_for(self, axis: complex, actions: Sequence[JointForce]) -> Frame:
        """Axes of which this is one: those drawn already, or else along a force that drops out."""
        for frame in self.frames:
            if not is_sloping(axis / frame.x):
                return frame
        force = min(
            actions,
            key=lambda one: min(abs(dot(one.phasor, axis)), 1e-9 + abs(cross(one.phasor, axis))),
        )
        x = force.phasor if force.phasor.real > 0 else -force.phasor
        self.frames.append(Frame(x, force, PRIMES[len(self.frames) % len(PRIMES)]))
        return self.frames[-1]

    def name_of(self, centre: complex) -> str:
        """The name of the joint at a centre, or else a letter that no joint has."""
        if centre not in self.centres:
            points, near = self._study.model.points, _NEGLIGIBLE * self._study.size
            joints = (name for name, point in points.items() if abs(point - centre) <= near)
            taken = {*points, *map(str.upper, points), *self.centres.values()}
            letters = (letter for letter in _SPARE_LETTERS if letter not in taken)
            self.centres[centre] = next(joints, None) or next(letters, "O′")
        return self.centres[centre]


def resolved(amount: Markup, slope: Slope, *, across: bool, bare: bool = False) -> Markup:
    """The part of a force that acts across, or else upwards: (3/√13)·F, or F·cos 60°."""
    if isinstance(slope, Angle):
        return join(
            amount, maths.function_of("cos" if across else "sin", maths.degrees(slope.degrees))
        )
    longest = (
        maths.root(slope.radicand) if slope.radicand else numeral(slope.hypotenuse, alone=True)
    )
    share = maths.fraction(numeral(slope.run if across else slope.rise, alone=True), longest)
    return join(share, bracketed(amount) if bare else (THIN, amount))


class Balance(Equation):
    """An equation in the plane: the forces along an axis, or the moments about a point."""

    motion: PlaneMotion

    def __init__(
        self,
        study: Study,
        actions: Sequence[JointForce],
        motion: PlaneMotion,
        setting: Setting | None = None,
    ) -> None:
        self._setting = setting or Setting(study)
        self.frame: Frame | None = None
        if isinstance(motion, Slide):
            x: complex = 1
            if is_sloping(motion.axis) and actions:
                self.frame = self._setting.frame_for(motion.axis, actions)
                x = self.frame.x
            if self.frame or not is_sloping(motion.axis):
                motion = Slide(x if abs(dot(motion.axis, x)) > 0.5 else 1j * x)
        super().__init__(study, actions, motion)

    @property
    def centre_name(self) -> str:
        return self._setting.name_of(self.motion.centre) if isinstance(self.motion, Turn) else ""

    @property
    def axis_name(self) -> str:
        """x or y, with a prime if the axes are turned. There is none for moments."""
        if isinstance(self.motion, Turn):
            return ""
        x, prime = (self.frame.x, self.frame.prime) if self.frame else (1, "")
        return ("x" if self.motion.axis == x else "y") + prime

    def written(
        self, amounts: Mapping[int | None, Markup] | None = None, *, remark: str = ""
    ) -> Twins:
        """The equation in both notations. `amounts` are what to write for some of the unknowns."""
        sized = [(one, work, _amount(one, amounts or {})) for one, work in self.terms]
        sized.sort(key=lambda entry: (entry[0].letter == "F", entry[0].letter == "P"))
        sized = [entry for entry in sized if entry[2]]
        if isinstance(self.motion, Turn):
            lead = f"↺+ Σ{symbol('M', self.centre_name)} = 0:"
            moments = (term for one, _, amount in sized for term in self._moments(one, amount))
            return Twins(maths.sum_is_zero("numbers", moments, lead)._replace(remark=remark), None)
        lead = f"{arrow_for(self.motion.axis)}+ Σ{symbol('F', self.axis_name)} = 0:"
        parts = (Term(work, self._part(one, amount), one.item) for one, work, amount in sized)
        statics = maths.sum_is_zero("numbers", parts, lead)
        lead = "Real part:" if self.axis_name[0] == "x" else "Imaginary part:"
        if self.frame:
            lead = f"Turn by {measure(-bearing(self.frame.x), '°')}. {lead}"
        circuits = maths.sum_is_zero("numbers", (self._phasor_part(*one) for one in sized), lead)
        return Twins(statics._replace(remark=remark), circuits._replace(remark=remark))

    def _part(self, force: JointForce, amount: Markup) -> Markup:
        """The size of a force's component along the axis."""
        along_x, frame = self.axis_name[0] == "x", self.frame
        if not is_sloping(force.phasor / (frame.x if frame else 1)):
            return amount
        slope = self.study.slope(force)
        if frame and slope:
            slope = Angle(steepness(force.phasor / frame.x))
        elif frame:
            # a level or upright force makes the same angle with the axes as they do with it
            slope, along_x = self.study.slope(frame.force), along_x == (force.phasor.imag == 0)
        slope = slope or Angle(steepness(force.phasor))
        return resolved(amount, slope, across=along_x, bare=(force.value or 0) > 0)

    def _phasor_part(self, force: JointForce, work: float, amount: Markup) -> Term:
        """F·cos θ or F·sin θ, with θ the phasor's own angle from the real axis."""
        way = force.phasor / (self.frame.x if self.frame else 1)
        if not is_sloping(way):
            return Term(work, amount, force.item)
        function = "cos" if self.axis_name[0] == "x" else "sin"
        angle = maths.degrees(bearing(way))
        return Term(1, join(amount, maths.function_of(function, angle)), force.item)

    def split_point(self, force: JointForce) -> int:
        """The joint at which to split a force for moments. At best, only one part has an arm."""
        truss, ends = self.study.truss, [force.joint]
        if force.letter == "F" and force.link is not None and is_sloping(force.phasor):
            ends += truss.starts[force.link], truss.ends[force.link]
        return min(ends, key=lambda joint: len(self.arms(force, joint)))

    def arms(self, force: JointForce, joint: int) -> dict[bool, float]:
        """The signed arm of each part of a force split at a joint, by whether it is level."""
        point, least = self.study.truss.points[joint], _NEGLIGIBLE * self.study.size
        parts = {True: as_phasor(force.phasor.real), False: as_phasor(0, force.phasor.imag)}
        moments = {across: self.motion.work(point, part) for across, part in parts.items()}
        return {
            across: moment / abs(parts[across])
            for across, moment in moments.items()
            if abs(moment) > least
        }

    def _moments(self, force: JointForce, amount: Markup) -> Iterator[Term]:
        slope = self.study.slope(force)
        for across, arm in self.arms(force, self.split_point(force)).items():
            part = amount
            if slope:
                part = resolved(amount, slope, across=across, bare=(force.value or 0) > 0)
                part = bracketed(part) if isinstance(slope, Angle) else part
            yield Term(arm, join(part, bracketed(numeral(abs(arm)))), force.item)

    def angles(self) -> Iterator[Line]:
        """The lines that work out the angle between each sloping force and the turned x axis."""
        if not (frame := self.frame):
            return
        sloping = (one for one, _ in self.terms if is_sloping(one.phasor))
        askew = [one for one in sloping if is_sloping(one.phasor / frame.x)]
        for one in (frame.force, *askew) if askew else ():
            if (slope := self.study.slope(one)) and not isinstance(slope, Angle):
                ratio = maths.fraction(numeral(slope.rise), numeral(slope.run))
                arctangent = [Term(1, maths.function_of("tan⁻¹", ratio))]
                yield maths.worked(
                    f"{one.symbol} slopes at", arctangent, steepness(one.phasor), "°"
                )
        for one in askew:
            low, high = sorted((steepness(one.phasor), steepness(frame.x)))
            angles = [high, -low]
            if (one.phasor**2).imag * (frame.x**2).imag < 0:  # they lean opposite ways
                angles = [high, low] if low + high < 90 else [180, -high, -low]
            terms = [Term(angle, numeral(abs(angle), "°")) for angle in angles]
            lead = f"From {symbol('x' + frame.prime)} to {one.symbol} is"
            yield maths.worked(lead, terms, sum(angles), "°")


def _amount(force: JointForce, amounts: Mapping[int | None, Markup]) -> Markup:
    if force.value is None:
        return amounts.get(force.link, variable(force.symbol))
    return factor(force.value)
