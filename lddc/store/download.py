"""The only code in lddc that uses the network."""

import time
from dataclasses import dataclass, field
from http.client import HTTPException, HTTPResponse, IncompleteRead
from ssl import SSLCertVerificationError
from urllib.error import HTTPError, URLError
from urllib.parse import quote, urljoin, urlsplit
from urllib.request import HTTPRedirectHandler, Request, build_opener

from lddc import __version__
from lddc.findings import LddcError
from lddc.pds.registry import REGISTRY

_REDIRECTS = (301, 302, 303, 307, 308)
_MOST_REDIRECTS = 5
_WORTH_RETRYING = (408, 429, 500, 502, 503, 504)
_PATIENCE = 10
"""How many time-outs one whole download may take, so that a trickle of bytes also ends."""


class UnreachableError(LddcError):
    """A server did not answer at all."""


def archive_hosts() -> frozenset[str]:
    """The hosts at which the registry says that schemas are published."""
    return frozenset(urlsplit(entry.archive.location_base).netloc for entry in REGISTRY.values())


class _LeaveRedirects(HTTPRedirectHandler):
    """Makes a redirect an HTTPError, so that its target passes the same rule as any other URL."""

    def redirect_request(self, *arguments: object, **keywords: object) -> None:
        return None


@dataclass(frozen=True)
class Downloader:
    """Fetches from the archives over HTTPS, or from their `mirror`, and from `allowed` hosts."""

    allowed: frozenset[str] = frozenset()
    """Each is a host name, with its port if the URLs give one."""
    mirror: str | None = None
    timeout: float = 30
    size_limit: int = 32 * 1024 * 1024
    pauses: tuple[float, ...] = (0.5, 2)
    """The seconds to wait before each further attempt."""
    archives: frozenset[str] = field(default_factory=archive_hosts)

    def get(self, url: str) -> tuple[str, bytes]:
        """The URL after any redirects, and the content there. LddcError says why there is none."""
        for _ in range(_MOST_REDIRECTS + 1):
            answer = self._with_retries(self.address(url))
            if isinstance(answer, bytes):
                return url, answer
            url = answer
        raise LddcError(f"more than {_MOST_REDIRECTS} redirects")

    def address(self, url: str) -> str:
        """What to ask for in order to get `url`, if its host is permitted."""
        try:
            parts = urlsplit(url)
            rest = quote(parts.path + (f"?{parts.query}" if parts.query else ""), safe="/%?=&:+,@")
        except ValueError as error:
            raise LddcError(f"{url} is not a URL") from error
        host = parts.netloc.lower()
        if parts.scheme not in ("http", "https"):
            raise LddcError(f"{url} is not an http or https URL")
        if host in self.archives:
            # Labels often say http, but what goes into the cache must be the archive's own file.
            return (self.mirror or f"https://{host}").rstrip("/") + rest
        if host in self.allowed or (self.mirror and host == urlsplit(self.mirror).netloc.lower()):
            return f"{parts.scheme}://{host}{rest}"
        raise LddcError(
            f"{host} is not an archive in the registry; if you trust it, pass --allow-host {host}"
        )

    def _with_retries(self, address: str) -> bytes | str:
        """The content, or else the URL that the server redirects to."""
        request = Request(address, headers={"User-Agent": f"lddc/{__version__}"})
        for pause in (0, *self.pauses):
            time.sleep(pause)
            kind = LddcError
            try:
                with build_opener(_LeaveRedirects).open(request, timeout=self.timeout) as response:
                    return self._read(response)
            except HTTPError as error:
                error.close()
                if error.code in _REDIRECTS and (target := error.headers.get("Location")):
                    return urljoin(address, target)
                problem = f"the server answered {error.code} {error.reason}"
                if error.code not in _WORTH_RETRYING:
                    raise LddcError(problem) from error
            except IncompleteRead:
                problem = "the connection closed before the end of the file"
            except (OSError, HTTPException) as error:
                cause = error.reason if isinstance(error, URLError) else error
                problem, kind = str(cause) or type(cause).__name__, UnreachableError
                if isinstance(cause, SSLCertVerificationError):
                    raise LddcError(problem) from error
            except ValueError as error:
                raise LddcError(f"the URL or its redirect cannot be used: {error}") from error
        raise kind(f"{problem} ({len(self.pauses) + 1} attempts)")

    def _read(self, response: HTTPResponse) -> bytes:
        deadline = time.monotonic() + self.timeout * _PATIENCE
        content = bytearray()
        while len(content) + (response.length or 0) <= self.size_limit:
            if not (chunk := response.read1(1 << 16)):
                if response.length:
                    raise IncompleteRead(b"")
                return bytes(content)
            if time.monotonic() > deadline:
                raise TimeoutError("timed out")
            content += chunk
        raise LddcError(f"the file is larger than the limit of {self.size_limit:,} bytes")
