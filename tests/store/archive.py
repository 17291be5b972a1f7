"""A schema archive on loopback, and tiny schemas for it to serve."""

import socket
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from lddc.pds import CORE_URI

XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"'
SCHEMATRON = b'<schema xmlns="http://purl.oclc.org/dsdl/schematron"/>'


def xsd(*imports):
    children = "".join(f'<xs:import schemaLocation="{url}"/>' for url in imports)
    return f"<xs:schema {XS}>{children}</xs:schema>".encode()


def core(version):
    """The least that passes for an official pair."""
    rule = (
        '<rule context="pds:Identification_Area/pds:information_model_version">'
        f"""<assert test=". = ('{version}')"/></rule>"""
    )
    return (
        f'<xs:schema {XS} targetNamespace="{CORE_URI}" version="{version}"/>'.encode(),
        SCHEMATRON.replace(b"/>", f"><pattern>{rule}</pattern></schema>".encode()),
    )


class Archive(ThreadingHTTPServer):
    """`answers[path]` is content, a status, a redirect's URL, a function, or a list of those."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.host = f"127.0.0.1:{self.server_port}"
        self.url = f"http://{self.host}"
        self.answers = {}
        self.requests = []
        self.stopping = threading.Event()

    def handle_error(self, request, client_address):
        """The client hangs up on purpose."""


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.path)
        answer = self.server.answers.get(self.path, 404)
        answer = answer.pop(0) if isinstance(answer, list) else answer
        if callable(answer):
            answer(self)
        elif isinstance(answer, bytes):
            self.start(200, {"Content-Length": len(answer)})
            self.wfile.write(answer)
        elif isinstance(answer, str):
            self.start(302, {"Location": answer})
        else:
            self.start(answer)

    def start(self, status, headers=None):
        self.send_response(status)
        for name, value in (headers or {}).items():
            self.send_header(name, value)
        self.end_headers()

    def log_message(self, *arguments):
        pass


@pytest.fixture(name="archives")
def two_archives(monkeypatch, tmp_path):
    """Two servers and an empty cache. Nothing else can be reached, whatever the code does."""
    servers = [Archive(), Archive()]
    connect = socket.create_connection

    def only_ours(address, *arguments, **keywords):
        assert address in [server.server_address for server in servers]
        return connect(address, *arguments, **keywords)

    monkeypatch.setattr(socket, "create_connection", only_ours)
    monkeypatch.setenv("no_proxy", "*")
    monkeypatch.setenv("LDDC_CACHE", str(tmp_path / "cache"))
    for server in servers:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    yield servers
    for server in servers:
        server.stopping.set()
        server.shutdown()
        server.server_close()
