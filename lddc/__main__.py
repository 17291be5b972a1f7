"""Where the programs start: `lddc`, also as `python -m lddc`, and `lddtool`."""

import signal


def lddc() -> None:
    _end_quietly_on_ctrl_c()
    from lddc.cli import main

    main(prog_name="lddc")


def lddtool() -> int:
    _end_quietly_on_ctrl_c()
    from lddc.cli.lddtool import main

    return main()


def _end_quietly_on_ctrl_c() -> None:
    """Until the command has been imported, there is nothing to tidy up."""
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)


if __name__ == "__main__":
    lddc()
