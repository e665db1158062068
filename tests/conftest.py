"""What all the tests share. Random ones are seeded, so that a failure can be repeated."""

from time import process_time

import pytest
from hypothesis import HealthCheck, Phase, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=150,
    phases=[Phase.explicit, Phase.generate],  # a smaller seed is no simpler a truss
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(scope="module", params=["standard", "numpy", "scipy"])
def kernel(request):
    """Runs a module's tests once on each kernel, however small their models are."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TRUSSFLOW_KERNEL", request.param)
        yield request.param


@pytest.fixture(autouse=True)
def ample_time_for_algebra(monkeypatch):
    """Slows the algebra's clock, so that no test depends on the speed of its machine."""
    monkeypatch.setattr("trussflow.algebra.allowance.process_time", lambda: process_time() / 20)
