"""Which commit a pull request is compared with."""

import json
import os
from pathlib import Path

from lddc.diff.git.commits import Repository
from lddc.read.folder import project_root


def true_base(path: Path, against: str) -> str:
    """`against`; but for the base that GitHub's event gives, the commit that the work tree adds to.

    GitHub checks out a merge of the pull request into the tip of its base branch, and the event's
    base can be older than that tip.
    """
    base, head = _pull_request()
    if against != base:
        return against
    repository, _ = Repository.around(project_root(path))
    current = repository.commit("HEAD")
    if current is None:
        return against
    if current == head:  # The workflow has checked out the branch itself.
        return repository.fork_point(against, current) or against
    parents = repository.parents(current)
    # After a quick second push, the merge may be of another head than the event's.
    is_the_events = current == os.environ.get("GITHUB_SHA")
    is_the_events &= os.environ.get("GITHUB_EVENT_NAME") != "pull_request_target"
    return parents[0] if len(parents) == 2 and (parents[1] == head or is_the_events) else against


def _pull_request() -> tuple[str | None, str | None]:
    """The commits of the base and of the head, if the job is for a pull request."""
    try:
        request = json.loads(Path(os.environ["GITHUB_EVENT_PATH"]).read_bytes())["pull_request"]
        return request["base"]["sha"], request.get("head", {}).get("sha")
    except (KeyError, TypeError, ValueError, OSError):
        return None, None
