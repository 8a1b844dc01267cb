"""What the package raises, besides ValueError for bad input and MemoryError."""


class JavaError(RuntimeError):
    """Java is missing, too old, or cannot run in this process."""


class UncertifiedError(RuntimeError):
    """The search ended with no answer that could be proved feasible."""


class DataWarning(UserWarning):
    """The fit is certified, but something about the rows may make it misleading."""
