"""`syscom COMMAND`: find the right database, then hand over to Django."""

import os
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from time import monotonic, sleep

from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line
from django.db import OperationalError

from syscom.runtime import programs, registry
from syscom.runtime.errors import CannotRun
from syscom.runtime.folder import DataFolder, InUse, Kind
from syscom.runtime.supervisor import stop_leftovers

# These never go looking for a system. Any other command that happens not to need one works as well.
NEED_NO_DATABASE = {"check", "collectstatic", "help", "makemigrations", "version"}
DATABASE_IS_OPTIONAL = {"check_protocols"}
NO_DATABASE = "django.db.backends.dummy://"
WAIT_SECONDS = 30


class NoSystem(CannotRun):
    pass


def run(arguments: Sequence[str], named: DataFolder | None) -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", programs.SETTINGS_MODULE)
    if (arguments[0] in NEED_NO_DATABASE and "--deploy" not in arguments) or {"-h", "--help"} & set(
        arguments
    ):
        _execute(arguments, {"DATABASE_URL": os.environ.get("DATABASE_URL") or NO_DATABASE})
    elif arguments[0] == "restore":
        _restore(arguments, named or DataFolder.default(Kind.CENTER))
    elif os.environ.get("DATABASE_URL") and not (named and named.kind):
        _execute(arguments, {"SYSCOM_DATA_DIR": str((named or DataFolder.default(Kind.CENTER)).path)})
    else:
        _execute_on_a_folder(arguments, named)


def _execute_on_a_folder(arguments: Sequence[str], named: DataFolder | None) -> None:
    excused = CannotRun if arguments[0] in DATABASE_IS_OPTIONAL else NoSystem
    with ExitStack() as stack:
        try:
            environment = stack.enter_context(_opened(_existing(named) if named else _find_folder()))
        except excused as reason:
            _execute_if_it_needs_no_database(arguments, reason)
        else:
            _execute(arguments, environment)


def _execute(arguments: Sequence[str], environment: Mapping[str, str]) -> None:
    os.environ.update(environment)
    try:
        execute_from_command_line(["syscom", *arguments])
    except OperationalError as error:
        if "--traceback" in arguments:
            raise
        raise CannotRun(f"The database failed: {' '.join(str(error).split())}") from None


def _restore(arguments: Sequence[str], folder: DataFolder) -> None:
    """The one command that makes a database, where the others need to find one."""
    with ExitStack() as stack:
        stack.enter_context(folder.locked())
        _execute(arguments, _start_database(folder, stack))


def _execute_if_it_needs_no_database(arguments: Sequence[str], reason: CannotRun) -> None:
    try:
        _execute(arguments, {"DATABASE_URL": NO_DATABASE})
    except ImproperlyConfigured as error:
        if "settings.DATABASES" in str(error):
            raise reason from None
        raise


def _existing(folder: DataFolder) -> DataFolder:
    if folder.kind is None:
        raise NoSystem(f"{folder.path} holds no data yet. Start `syscom serve` or `syscom demo` on it first.")
    return folder


def _find_folder() -> DataFolder:
    """This installation's running system, or else any running system, or else this installation's data."""
    defaults = [folder for folder in map(DataFolder.default, Kind) if folder.kind]
    found = [folder for folder in defaults if folder.running_environment()]
    found = found or registry.running_folders() or defaults
    if not found:
        raise NoSystem("No system is running. Start `syscom serve` or `syscom demo`, or give --data-dir.")
    if len(found) > 1:
        raise NoSystem(f"Choose one with --data-dir: {' or '.join(str(each.path) for each in found)}")
    if found[0] not in defaults:
        print(f"Using the system that is running on {found[0].path}", file=sys.stderr)
    return found[0]


@contextmanager
def _opened(folder: DataFolder) -> Iterator[Mapping[str, str]]:
    """The environment of the folder's running system; with none, its database runs just for the command."""
    deadline = monotonic() + WAIT_SECONDS
    with ExitStack() as stack:
        while not (environment := folder.running_environment()):
            try:
                stack.enter_context(folder.locked())
            except InUse:  # By a system that is still starting, or by another command.
                if monotonic() > deadline:
                    raise
                sleep(0.2)
            else:
                folder.require_database()
                environment = _start_database(folder, stack)
                break
        yield environment


def _start_database(folder: DataFolder, stack: ExitStack) -> dict[str, str]:
    stop_leftovers(folder.children_file)
    if not os.environ.get("DATABASE_URL"):
        stack.enter_context(folder.postgres().running())
    return programs.environment_for(folder, folder.kind)
