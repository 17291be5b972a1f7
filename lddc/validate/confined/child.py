"""The program of a child process: it answers calls to one `Service`, until its parent is gone.

It is run as a script, and imports next to nothing, since every build waits for it to start.
A message is its length and then its value in `marshal`'s form.
"""

import marshal
import os
import sys
from importlib.machinery import SourceFileLoader

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import IO, Any

DONE, OUT_OF_MEMORY, OUT_OF_STACK, FAILED = range(4)
"""How a call ended. Each answer is one of these and a value."""
_GRACE = 2.0
_LONGEST_WAIT = 1e6


def send(stream: "IO[bytes]", value: "Any") -> None:
    """Write one message."""
    data = marshal.dumps(value)
    stream.write(len(data).to_bytes(8) + data)
    stream.flush()


def receive(stream: "IO[bytes]") -> "Any":
    """Read one message. Raises `EOFError` if the other side is gone."""
    size = int.from_bytes(stream.read(8))
    data = stream.read(size)
    if not size or len(data) < size:
        raise EOFError
    return marshal.loads(data)


def _main(source: str, lifeline: str, *path: str) -> None:
    sys.path[:] = path
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # Whatever a library prints is lost, and not taken for an answer.
    _tie_to_parent(int(lifeline))
    try:
        module = type(sys)("service")
        SourceFileLoader("service", source).exec_module(module)
        service = module.Service()
    except Exception as error:
        send(answers, (FAILED, str(error) or repr(error)))
        return
    send(answers, (DONE, os.getpid()))
    while True:
        for seconds, calls in receive(sys.stdin.buffer):
            for name, arguments in calls:
                send(answers, _answer(getattr(service, name), arguments, seconds))


def _tie_to_parent(lifeline: int) -> None:
    """Leave Ctrl-C to the parent, and die with it, even within a call that never returns."""
    signal = __import__("_signal")  # As `signal`, without the import of `enum`.
    # On Windows only the end of this process wakes a parent that waits for an answer.
    signal.signal(signal.SIGINT, signal.SIG_DFL if sys.platform == "win32" else signal.SIG_IGN)
    if sys.platform == "linux":
        import fcntl

        # The parent never writes to this pipe. When it closes, the kernel sends a fatal SIGIO.
        signal.signal(signal.SIGIO, signal.SIG_DFL)
        fcntl.fcntl(lifeline, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC)


def _answer(method: "Any", arguments: "Any", seconds: float) -> "tuple[int, Any]":
    """Where there is no lifeline, a timer that needs no GIL ends an orphan at its time limit."""
    if sys.platform != "linux":
        import faulthandler

        faulthandler.dump_traceback_later(min(max(seconds, 0), _LONGEST_WAIT) + _GRACE, exit=True)
    try:
        return DONE, method(*arguments)
    except MemoryError:
        return OUT_OF_MEMORY, None
    except RecursionError:
        return OUT_OF_STACK, None
    except Exception as error:
        return FAILED, repr(error)
    finally:
        if sys.platform != "linux":
            faulthandler.cancel_dump_traceback_later()


if __name__ == "__main__":
    try:
        _main(*sys.argv[1:])
    finally:
        os._exit(0)
