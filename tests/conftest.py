"""Random tests are seeded, so that a failure can always be repeated."""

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
