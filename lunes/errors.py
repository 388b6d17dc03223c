"""What Lunes raises and warns with. Every message says what was found and what to do."""


class LunesError(Exception):
    """The base of every error that Lunes raises on purpose."""


class InputError(LunesError):
    """A file or graph cannot be read, or is beyond a stated limit."""


class UsageError(LunesError):
    """An argument is wrong, an output cannot be written, or an extra is not installed."""


class ImpossibleError(LunesError):
    """A strict drawing was asked for, and it is proved that there is none."""


class LunesWarning(UserWarning):
    """The result stands, but something about the input or the install deserves a look."""


def missing_extra(need: str, extra: str, package: str) -> UsageError:
    return UsageError(f"{need} needs the extra lunes[{extra}]. Run: pip install {package}")
