"""Settings for the whole suite: seeded property tests, and no use of the user's own schemas."""

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=50,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True, scope="session")
def isolated_environment(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        for name in ("LDDC_SCHEMAS", "XML_CATALOG_FILES", "SOURCE_DATE_EPOCH"):
            patch.delenv(name, raising=False)
        patch.setenv("LDDC_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield
