// The part of a generated Python module that is the same for every layout.
import { HOW_TO_INSTALL, inPieces, SCRIPT_IN_BATCH_FILE } from '../embedding.ts';

export const IMPORTS = `import dataclasses
import datetime as dt
import errno
import json
import os
import re
import subprocess
import tempfile
from collections.abc import Callable
from decimal import Decimal
from typing import Any, TypeVar`;

export const ERRORS = `class ProblemError(ValueError):
    """The file does not fit the layout. line and column count from 1, and are None if the problem has no place."""

    def __init__(self, problem: dict[str, Any]) -> None:
        super().__init__(problem)
        self.code: str = problem["code"]
        self.message: str = problem["message"]
        self.file: str = problem["file"]
        self.line: int | None = problem.get("line")
        self.column: int | None = problem.get("column")
        self.place: str | None = problem.get("place")
        self.field: str = problem.get("path", "")
        self.hint: str | None = problem.get("hint")

    def __str__(self) -> str:
        place = [self.place] if self.place else [str(part) for part in (self.line, self.column) if part]
        field = f" in {self.field}" if self.field else ""
        return f"{':'.join([self.file, *place])}: {self.message} [{self.code}{field}]"


class CommandError(RuntimeError):
    """The gridpick command is not installed, or could not do its work."""`;

export const HELPERS = String.raw`_T = TypeVar("_T")

_HOW_TO_INSTALL = (
${inPieces(HOW_TO_INSTALL)
  .map((piece) => `    '${piece}'`)
  .join('\n')}
)


def _find(*names: str) -> str:
    for folder in filter(None, os.get_exec_path()):
        for name in names:
            path = os.path.join(folder.strip('"'), name)
            if os.path.isfile(path) and os.access(path, os.X_OK):
                return path
    raise CommandError(f"The command {names[-1]} is not on the PATH. {_HOW_TO_INSTALL}")


def _command() -> list[str]:
    found = _find("gridpick.exe", "gridpick.cmd", "gridpick")
    if not found.endswith(".cmd"):
        return [found]
    # Windows runs a batch file in a shell, which would act on & and % in a path. So Node gets the script in it.
    with open(found, encoding="utf-8", errors="replace") as batch:
        script = re.search(r'${SCRIPT_IN_BATCH_FILE}', batch.read())
    if not script:
        raise CommandError(f"{found} does not name gridpick's script. {_HOW_TO_INSTALL}")
    return [_find("node.exe", "node"), os.path.join(os.path.dirname(found), *script[1].split("\\"))]


def _file(path: str | os.PathLike[str]) -> str:
    # The command would take a missing file for a pattern, a folder for all its files, and "-x" for an option.
    name = os.fspath(path)
    os.stat(name)
    if os.path.isdir(name):
        raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR), name)
    return os.path.join(os.curdir, name) if name.startswith("-") else name


def _read(convert: Callable[[Any], _T], file: str, *options: str) -> _T:
    command = [*_command(), "parse", "--strict", "--format", "json", "--problems", "json", *options]
    with tempfile.TemporaryDirectory(prefix="gridpick-") as folder:
        layout = os.path.join(folder, "layout.json")
        with open(layout, "w", encoding="utf-8") as stream:
            stream.write(_LAYOUT)
        try:
            done = subprocess.run([*command, "--layout", layout, file], stdin=subprocess.DEVNULL, capture_output=True)
        except OSError as error:
            raise CommandError(f"{command[0]} could not be started: {error}. {_HOW_TO_INSTALL}") from error
    if done.returncode != 0:
        raise _failure(done.returncode, done.stderr.decode("utf-8", "replace"))
    try:
        return convert(json.loads(done.stdout))
    except ValueError as error:
        raise ProblemError({"code": "bad-value", "message": str(error), "file": file}) from None


def _failure(status: int, printed: str) -> Exception:
    for line in printed.split("\n"):
        if line.startswith('{"file":'):
            problem = json.loads(line)
            if problem["severity"] == "error":
                return ProblemError(problem)
    return CommandError(f"gridpick ended with status {status}: {printed.strip()}")


def _expect(kind: type[_T], value: Any) -> _T:
    if not isinstance(value, kind):
        raise ValueError(f"Expected a value of type {kind.__name__}, found {json.dumps(value)}.")
    return value`;

/** Each is printed only if the module calls it. */
export const CONVERTERS = {
  _float: `def _float(value: Any) -> float:
    return value if isinstance(value, float) else float(_expect(int, value))`,

  _decimal: `def _decimal(value: Any) -> Decimal:
    return Decimal(str(value) if isinstance(value, (int, float)) else _expect(str, value))`,

  _iso: String.raw`def _iso(value: Any) -> str:
    # Python has no leap second and nothing finer than a microsecond, and 3.10 reads only six decimals and no "Z".
    text = re.sub(r"(?<=:\d\d:)60", "59", _expect(str, value)).replace("Z", "+00:00")
    return re.sub(r"\.\d+", lambda fraction: fraction[0].ljust(7, "0")[:7], text)`,

  _is_default: `def _is_default(value: Any, default: str) -> bool:
    # Unlike ==, this tells True from 1.
    return repr(value) == repr(json.loads(default))`,
};
