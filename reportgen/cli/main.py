"""The `reportgen` command."""

import atexit
import gc
import json
import sys
from collections.abc import Sequence
from typing import Any

import click

from reportgen import api
from reportgen.cli import help_page, starting
from reportgen.cli.arguments import expand_paths, set_option
from reportgen.cli.console import fault_report, progress_bar, say, use_utf8, verdict_json, verdict_report
from reportgen.core.errors import InputError, Refusal, Unreadable
from reportgen.project.quantities import parse_date, parse_quantity
from reportgen.version import __version__

FAILED, BAD_INPUT = 1, 2
_SWITCH_INTERVAL = 0.0005  # seconds that a thread waits for the interpreter after each call out of it
_SHELL_EXPANDS_PATHS = sys.platform != "win32"


class _Commands(help_page.Group):
    """Every failure that is the user's to mend ends in Russian, with status 2 and no traceback."""

    def main(self, args: Sequence[str] | None = None, *rest: Any, **options: Any) -> Any:
        use_utf8()  # before parsing, which prints the help
        if args is None:
            # Given its arguments, click expands nothing; left to itself it would expand a message too.
            args = sys.argv[1:] if _SHELL_EXPANDS_PATHS else expand_paths(sys.argv[1:])
            sys.setswitchinterval(_SWITCH_INTERVAL)
            if "--watch" not in args:
                # The process ends with the command, so hunting cycles in it, or at its exit, is lost time.
                gc.disable()
                atexit.register(gc.freeze)
        return super().main(args, *rest, **options)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        try:
            return super().parse_args(ctx, args)
        except (click.NoSuchOption, click.BadOptionUsage) as error:
            self._complain(error, ctx)
            raise SystemExit(BAD_INPUT) from None

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            say(fault_report(error), error=True)
        except Unreadable as error:
            say(f"Ошибка: {error}", error=True)
        except click.UsageError as error:
            self._complain(error, ctx)
        raise SystemExit(BAD_INPUT)

    def _complain(self, error: click.UsageError, ctx: click.Context) -> None:
        command = (error.ctx or ctx).command_path
        say(f"Ошибка: {self._in_russian(error, ctx)}. Справка: {command} --help", error=True)

    def _in_russian(self, error: click.UsageError, ctx: click.Context) -> str:
        if isinstance(error, click.NoSuchOption):
            return f"неизвестный ключ {error.option_name}"
        if isinstance(error, click.BadParameter) and error.param:
            problem = (
                "не хватает аргумента"
                if isinstance(error, click.MissingParameter)
                else "недопустимое значение"
            )
            return f"{problem} {error.param.get_error_hint(error.ctx or ctx)}"
        if ctx.invoked_subcommand is None and not isinstance(error, click.BadOptionUsage):
            return f"неизвестная команда; есть команды {', '.join(self.commands)}"
        return "лишний аргумент или ключ без значения"


_output = click.option("-o", "--output", metavar="ПАПКА", help="Папка, куда записать файлы.")
_formats = click.option(
    "--format",
    "formats",
    default=",".join(api.FORMATS),
    metavar="pdf,docx,html",
    help="Форматы через запятую; по умолчанию все.",
    callback=lambda ctx, parameter, text: [name.strip().lower() for name in text.split(",")],
)
_engine = click.option(
    "--pdf-engine", type=click.Choice(["typst", "weasyprint"]), default="typst", help="Чем верстать PDF."
)
_templates = click.option("--templates", metavar="ПАПКА", help="Папка шаблонов и стилей организации.")
_methods = click.option("--methods", metavar="ПАПКА", help="Папка с библиотекой методик организации.")


@click.group(
    cls=_Commands,
    subcommand_metavar="КОМАНДА [АРГУМЕНТЫ]...",
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__, message="reportgen %(version)s", help="Показать версию.")
def main() -> None:
    """Расчётные записки для причалов и морских стационарных платформ.

    ВЕРСИЯ в командах — это папка исходных данных, папка результатов, results.json, note.pdf, note.docx
    или ПАПКА@N для выпуска N.
    """


@main.command()
@click.argument("folders", nargs=-1, required=True, metavar="ПАПКА...")
@_output
@_formats
@_engine
@click.option("--since", metavar="ВЕРСИЯ", help="Отметить на полях изменения после этой версии.")
@click.option("--watch", is_flag=True, help="Пересобирать при каждом сохранении.")
@click.option(
    "--open", "opens", is_flag=True, help="Открыть в браузере; с --watch страница обновляется сама."
)
@click.option("--attach-log/--no-attach-log", default=None, help="Вкладывать ли results.json в записку.")
@_templates
@click.option("--checksums", is_flag=True, help="Записать удостоверяющий лист (УЛ).")
@_methods
@set_option
def build(folders: tuple[str, ...], output: str | None, watch: bool, opens: bool, **options: Any) -> None:
    """Собрать записку из исходных данных или заново по журналу."""
    from reportgen.cli.building import jobs_for, run_jobs

    jobs = jobs_for(folders, output, options)
    if watch:
        from reportgen.cli.watching import watch_in_browser, watch_jobs

        (watch_in_browser if opens else watch_jobs)(jobs)
    elif not run_jobs(jobs, opens):
        sys.exit(BAD_INPUT)


@main.command()
@click.argument("folder", metavar="ПАПКА")
@_output
@click.option(
    "--strict", is_flag=True, help="Код 1 и тогда, когда что-то не проверено или есть предупреждения."
)
@click.option("--json", "as_json", is_flag=True, help="Вывести выводы, пропуски и предупреждения в JSON.")
@_methods
@set_option
def check(folder: str, output: str | None, strict: bool, as_json: bool, **options: Any) -> None:
    """Выполнить расчёт папки или данных, вложенных в записку, и показать выводы проверок."""
    with progress_bar():
        result = api.check(folder, output, **options)
    if as_json:
        click.echo(verdict_json(result))
    else:
        say("\n".join(verdict_report(result, only_failed=False)))
    doubted = strict and (result.omitted or result.warnings)
    sys.exit(0 if result.holds and not doubted else FAILED)


@main.command()
@click.argument("old", metavar="ПРЕЖНЯЯ")
@click.argument("new", metavar="НОВАЯ")
@click.option("--json", "as_json", is_flag=True, help="Вывести различия в JSON.")
@click.option(
    "--tolerance", default="0", metavar="ПРОЦЕНТЫ", help="Скрыть изменения меньше стольких процентов."
)
@_output
@_formats
@_engine
@_templates
@_methods
def diff(old: str, new: str, as_json: bool, tolerance: str, output: str | None, **options: Any) -> None:
    """Сравнить две версии; с ключом -o записать сопоставительную ведомость."""
    percent, unit = parse_quantity(tolerance)
    if percent < 0 or unit not in ("", "%"):
        raise Refusal("допуск задаётся неотрицательным числом процентов")
    with progress_bar():
        comparison = api.diff(old, new, output, tolerance=percent, **options)
        report = comparison.to_json() if as_json else comparison.to_text()
    if as_json:
        click.echo(report)
    else:
        say("\n".join([report, *(f"Записано: {file}" for file in comparison.files)]))
    sys.exit(FAILED if comparison.differs else 0)


@main.command()
@click.argument("version", metavar="ВЕРСИЯ")
@_methods
def verify(version: str, methods: str | None) -> None:
    """Повторить расчёт и сверить с ним журнал и видимый текст записки."""
    with progress_bar():
        verification = api.verify(version, methods=methods)
    say(verification.to_text())
    sys.exit(0 if verification.holds else FAILED)


@main.command()
@click.argument("version", metavar="ВЕРСИЯ")
@click.argument("folder", metavar="ПАПКА")
def extract(version: str, folder: str) -> None:
    """Извлечь исходные данные, вложенные в записку, в новую папку."""
    files = api.extract(version, folder)
    say(f"В папку {folder} записано файлов: {len(files)}. Повторить расчёт: reportgen check {folder}")


@main.command()
@click.argument("version", metavar="ВЕРСИЯ")
@click.argument("identity", metavar="ВЕЛИЧИНА")
@click.option("--depth", type=click.IntRange(0), metavar="N", help="Сколько уровней показать.")
@_methods
def explain(version: str, identity: str, **options: Any) -> None:
    """Показать, откуда взялась величина, например удар/N_y."""
    say(api.explain(version, identity, **options))


@main.command()
@click.argument("folder", metavar="ПАПКА")
@click.option(
    "-m", "--message", metavar="ТЕКСТ", required=True, help="Причина выпуска или содержание изменения."
)
@click.option("--date", metavar="ДД.ММ.ГГГГ", help="Дата выпуска; по умолчанию сегодня.")
@click.option("--permit", metavar="НОМЕР", help="Обозначение разрешения на нумерованное изменение.")
@_methods
def release(folder: str, message: str, date: str | None, **options: Any) -> None:
    """Сохранить исходные данные и журнал как очередной выпуск."""
    number = api.release(folder, message, date=parse_date(date) if date else None, **options)
    say(f"Сохранён выпуск {number}. В других командах он называется {folder.rstrip('/')}@{number}")


main.add_command(starting.new)
main.add_command(starting.convert)


@main.command()
@click.argument("kind", required=False, metavar="[ВИД]")
@click.option("--schema", is_flag=True, help="Вывести JSON Schema файла project.yaml для редактора.")
def describe(kind: str | None, schema: bool) -> None:
    """Перечислить виды расчётов или поля одного вида."""
    from reportgen.calculation import catalogue

    if schema:
        click.echo(json.dumps(catalogue.project_schema(), ensure_ascii=False, separators=(",", ":")))
    else:
        say("\n".join(catalogue.describe(kind)))
