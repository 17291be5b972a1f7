from tests.store.archive import two_archives  # noqa: F401
