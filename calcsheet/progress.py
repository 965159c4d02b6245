"""How long work reports its progress."""

from collections.abc import Callable

#: Called with what is being done, how many parts are done and how many there are.
Progress = Callable[[str, int, int], None]


def silent(task: str, done: int, total: int) -> None:
    """The progress callback that shows nothing."""
