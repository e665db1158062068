"""The four numbers from which a template is built."""

from collections.abc import Mapping

from trussflow.catalogue.templates import TEMPLATES
from trussflow.errors import InvalidModelError
from trussflow.files.parsing.quantities import FORCE, LENGTH, RATIO
from trussflow.model import Model
from trussflow.model.units import Units
from trussflow_app.editor.edits.attachments import usual_force

FIELDS = {"Span": LENGTH, "Depth": LENGTH, "Panels": RATIO, "Load per joint": FORCE}
_ROUGH_METRE = {"m": 1, "cm": 100, "mm": 1000, "ft": 2, "in": 24}


def usual_form(name: str, units: Units) -> dict[str, str]:
    span, depth, panels = TEMPLATES[name].usual
    metre = _ROUGH_METRE[units.length]
    values = span * metre, depth * metre, panels, usual_force(units)
    return {label: f"{value:g}" for label, value in zip(FIELDS, values)}


def from_form(
    name: str, form: Mapping[str, str], units: Units
) -> tuple[Model | None, dict[str, str]]:
    """The truss, or else what is wrong with each field."""
    template, values, faults = TEMPLATES[name], [], {}
    for label, quantity in FIELDS.items():
        try:
            values.append(quantity.read(form[label], units))
            if quantity is RATIO:
                template.check_panels(values[-1])
            elif quantity is LENGTH and values[-1] < 1e-20:
                raise InvalidModelError(f"{label} must be greater than zero.")
        except InvalidModelError as error:
            faults[label] = str(error)
    if faults:
        return None, faults
    span, depth, panels, load = values
    return template.build(span, depth, panels, load, units), {}
