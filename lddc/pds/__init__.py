"""Facts about PDS4: IM versions, the core dictionary of each, and the namespace registry."""

from lddc.pds.core import Core
from lddc.pds.derive import derive
from lddc.pds.facts import builtin_core, builtin_versions
from lddc.pds.namespaces import CORE_URI, Namespace, core_namespace, namespace_for
from lddc.pds.versions import ImVersion

__all__ = [
    "CORE_URI",
    "Core",
    "ImVersion",
    "Namespace",
    "builtin_core",
    "builtin_versions",
    "core_namespace",
    "derive",
    "namespace_for",
]
