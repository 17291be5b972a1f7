"""Saxon itself, as a service for `confined`. Only a child process loads this file."""

import os
import sys

from saxonche import PySaxonApiError, PySaxonProcessor, PyXsltExecutable

_SETTINGS = {
    "allowedProtocols": "",
    "allow-external-functions": "false",  # Also hides the environment and system properties.
    "standardErrorOutputFile": os.devnull,
    # Saxon parses only what libxml2 has read within lddc's limits, which are wider than Java's.
    **{
        f"parserProperty?uri=jdk.xml.{limit}": "0"
        for limit in ("maxElementDepth", "maxGeneralEntitySizeLimit", "totalEntitySizeLimit")
    },
}
_USUAL_ADDRESS_SPACE = 33 * 2**30
_BESIDES_THE_HEAP = 400 * 2**20


class Service:
    """Opens no URI and prints nothing. Each method gives Saxon's error or None first."""

    def __init__(self) -> None:
        _fit_address_space()
        # saxonche fails on a working folder whose name is not UTF-8, though Saxon needs none.
        os.chdir(os.path.splitdrive(sys.executable)[0] + os.sep)
        self._saxon = PySaxonProcessor(license=False)
        for feature, value in _SETTINGS.items():
            self._saxon.set_configuration_property(f"http://saxon.sf.net/feature/{feature}", value)
        self._builder = self._saxon.new_document_builder()
        self._executables: dict[int, PyXsltExecutable] = {}
        self._label: object = None

    def compile(self, number: int, kept: list[int], text: str) -> str | None:
        """Keep a stylesheet under a number, and forget those whose numbers are not in `kept`."""
        self._executables = {each: self._executables[each] for each in kept}
        try:
            compiler = self._saxon.new_xslt30_processor()
            executable = compiler.compile_stylesheet(stylesheet_text=text, encoding="UTF-8")
        except PySaxonApiError as error:
            return str(error) or repr(error)
        self._executables[number] = executable
        return None

    def transform(self, number: int, label: tuple[str, str] | None) -> tuple[str | None, str]:
        """Apply a stylesheet to a label, given as its text and URI, or else to the last one."""
        try:
            if label:
                self._label = None
                text, uri = label
                self._builder.set_base_uri(uri)
                self._label = self._builder.parse_xml(xml_text=text, encoding="UTF-8")
            if self._label is None:
                return "Saxon could not read the label", ""
            executable = self._executables[number]
            return None, executable.transform_to_string(xdm_node=self._label) or ""
        except PySaxonApiError as error:
            return str(error), ""

    def try_regex(self, pattern: str, flags: str) -> str | None:
        """Use a regular expression once."""
        xpath = self._saxon.new_xpath_processor()
        for name, value in (("pattern", pattern), ("flags", flags)):
            xpath.declare_variable(name)
            xpath.set_parameter(name, self._saxon.make_string_value(value, encoding="UTF-8"))
        try:
            xpath.evaluate_single("matches('', $pattern, $flags)")
        except PySaxonApiError as error:
            return str(error)
        return None


def _fit_address_space() -> None:
    """Under `ulimit -v`, start Saxon's virtual machine with a heap that fits.

    Left alone it reserves 32 GiB, or dies. saxonche has no setting for that, so the machine is
    made through GraalVM's own interface, and put where saxonche looks for one that is running.
    """
    if sys.platform != "linux":
        return
    import resource

    cap = resource.getrlimit(resource.RLIMIT_AS)[0]
    if cap == resource.RLIM_INFINITY or cap >= _USUAL_ADDRESS_SPACE:
        return
    import ctypes

    library = ctypes.CDLL(sys.modules["saxonche"].__file__)
    machine = ctypes.c_void_p.in_dll(library, "_ZN14SaxonProcessor11sxn_environE")
    is_running = ctypes.c_int.in_dll(library, "_ZN14SaxonProcessor13jvmCreatedCPPE")
    heap = max(cap - _BESIDES_THE_HEAP, cap // 2) >> 24 << 24
    version_and_size = (ctypes.c_size_t * 2)(1, heap)
    library.calloc.restype = ctypes.c_void_p
    isolate = library.calloc(8, 8)  # The isolate, its thread, and room for saxonche's own use.
    places = ctypes.c_void_p(isolate), ctypes.c_void_p(isolate + 8)
    if library.graal_create_isolate(version_and_size, *places):
        raise MemoryError("there is no room for its heap")
    machine.value, is_running.value = isolate, 1
