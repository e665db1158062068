"""What a truss or a flow network is: frozen data, checked once on the way in (see `files`)."""

from trussflow.model.loads import (
    Force,
    LineLoad,
    Load,
    Mass,
    Misfit,
    PointLoad,
    Pulley,
    SelfWeight,
    Settlement,
    TemperatureChange,
)
from trussflow.model.model import Component, Condition, Member, Model, Rating, Relation
from trussflow.model.question import Deflection, Question
from trussflow.model.supports import Fixed, Pin, Roller, Spring, Support
from trussflow.model.units import METRES, NEWTONS, PASCALS, TERMS, Terms, Units
