"""Scratch git repositories."""

import os
import shutil
import subprocess

import pytest

needs_git = pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")

_SETTINGS = ("user.name=Test Team", "user.email=team@example.org", "protocol.file.allow=always")


def git(folder, *arguments):
    options = [word for each in _SETTINGS for word in ("-c", each)]
    clean = {key: value for key, value in os.environ.items() if not key.startswith("GIT_")}
    clean |= {"GIT_CONFIG_GLOBAL": os.devnull, "GIT_CONFIG_NOSYSTEM": "1"}
    command = ["git", *options, *map(str, arguments)]
    done = subprocess.run(command, cwd=folder, env=clean, capture_output=True, check=True)
    return done.stdout.decode().strip()


def commit(folder):
    """Commit everything, in a new repository if need be, and return the commit."""
    if not (folder / ".git").exists():
        git(folder, "init", "-b", "main")
    git(folder, "add", "-A")
    git(folder, "commit", "--allow-empty", "-m", "Change the dictionary")
    return git(folder, "rev-parse", "HEAD")
