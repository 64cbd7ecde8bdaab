"""The commands that make a project's folder: `new` and `convert`."""

import shutil
import sys
from pathlib import Path

import click

from reportgen.calculation.calculated import PROJECT_FILES
from reportgen.calculation.entry import calculate_folder
from reportgen.calculation.kinds import kind_names
from reportgen.cli.console import say
from reportgen.cli.help_page import Command
from reportgen.core.errors import Refusal
from reportgen.core.log import input_place
from reportgen.outcomes import Comparison
from reportgen.project.book.marks import WORKBOOK_FILE
from reportgen.project.project_file import PROJECT_FILE
from reportgen.project.spelling import match, suggestion
from reportgen.resources import EXAMPLES
from reportgen.review.diff import compare_logs
from reportgen.review.versions import input_folder

LAUNCHER = "Открыть записку.cmd"
_OUTPUT = "записка"
_ON_WINDOWS = sys.platform == "win32"


@click.command(cls=Command)
@click.argument("arguments", nargs=-1, metavar="[ПРИМЕР | ВИД...] ПАПКА")
@click.option("--excel", is_flag=True, help="Создать проект как книгу project.xlsx.")
def new(arguments: tuple[str, ...], excel: bool) -> None:
    """Начать проект с примера или с пустых бланков; без аргументов — перечислить примеры."""
    examples = {
        path.parent.name: path.parent for name in PROJECT_FILES for path in EXAMPLES.glob(f"*/{name}")
    }
    if not arguments:
        from reportgen.calculation.reading import project_title

        say("\n".join(f"{name:<20}{project_title(examples[name])}" for name in sorted(examples)))
        return
    wanted = [name.strip() for argument in arguments[:-1] or arguments for name in argument.split(",")]
    example = match(wanted[0], examples) if len(wanted) == 1 else None
    kinds = [] if example else [_kind(name, sorted(examples)) for name in wanted if name]
    if len(arguments) == 1:
        raise Refusal(f"укажите папку нового проекта: reportgen new {arguments[0]} ПАПКА")
    folder = Path(arguments[-1])
    _vet_new(folder)
    if example is None:
        from reportgen.forms.conversion import blank_workbook

        _write(folder, {WORKBOOK_FILE: blank_workbook(kinds)})
    elif excel and (examples[example] / PROJECT_FILE).exists():
        from reportgen.forms.conversion import other_form

        _write(folder, other_form(calculate_folder(examples[example])))
    else:
        _copy(examples[example], folder)
    _say_what_next(folder)


@click.command(cls=Command)
@click.argument("source", metavar="ПРОЕКТ")
@click.argument("folder", metavar="ПАПКА")
def convert(source: str, folder: str) -> None:
    """Записать проект project.yaml как книгу project.xlsx, или книгу — как project.yaml с таблицами."""
    from reportgen.forms.conversion import other_form

    target = Path(folder)
    _vet_new(target)
    calculated = calculate_folder(input_folder(source) or Path(source))
    files = other_form(calculated)
    _write(target, files)
    if _ON_WINDOWS:
        _write(target, {LAUNCHER: _launcher()})
    say(f"Записано: {target / next(name for name in PROJECT_FILES if name in files)}")
    log = calculate_folder(target).log
    comparison = Comparison(compare_logs(calculated.log, log))
    remaining = {warning["text"] for warning in log.warnings()}
    for warning in calculated.log.warnings():
        if "file" in warning and warning["text"] not in remaining:
            place, text = input_place(warning), calculated.log.plain(warning["text"])
            say(f"Внимание. {place}: {text} В новой форме этого замечания уже не будет.")
    if comparison.differs:
        say(f"Внимание. Расчёт по новой форме отличается от прежнего:\n{comparison.to_text()}")
    else:
        say("Расчёт по обеим формам одинаков. Комментарии, формулы Excel и всё непрочитанное не переносятся.")


def _kind(name: str, examples: list[str]) -> str:
    if found := match(name, kind_names()):
        return found
    if "/" in name:
        raise Refusal(f"неизвестный вид расчёта «{name}»" + suggestion(name, kind_names()))
    raise Refusal(f"нет примера «{name}»" + suggestion(name, [*examples, *kind_names()]))


def _vet_new(folder: Path) -> None:
    """A workbook that someone has edited is never written over."""
    try:
        if folder.exists() and any(folder.iterdir()):
            raise Refusal(f"папка «{folder}» не пуста; укажите новую")
    except OSError:
        raise _cannot_create(folder) from None


def _cannot_create(folder: Path) -> Refusal:
    return Refusal(f"не удаётся создать папку «{folder}»")


def _copy(example: Path, folder: Path) -> None:
    try:
        shutil.copytree(example, folder, dirs_exist_ok=True, copy_function=shutil.copyfile)
    except OSError:
        raise _cannot_create(folder) from None


def _write(folder: Path, files: dict[str, bytes]) -> None:
    try:
        for name, content in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            with (folder / name).open("xb") as file:
                file.write(content)
    except OSError:
        raise _cannot_create(folder) from None


def _launcher() -> bytes:
    """-P keeps Python from importing anything out of the project's folder."""
    python = sys.executable.replace("%", "%%")
    lines = [
        "@echo off",
        '"%SystemRoot%\\System32\\chcp.com" 65001 >nul',
        'pushd "%~dp0"',
        f'"{python}" -P -m reportgen build . -o {_OUTPUT} --watch --open',
        "pause",
    ]
    return "".join(f"{line}\r\n" for line in lines).encode()


def _say_what_next(folder: Path) -> None:
    file = next(name for name in PROJECT_FILES if (folder / name).exists())
    source, output = (f'"{path}"' if " " in str(path) else path for path in (folder, folder / _OUTPUT))
    step = f"выполните: reportgen build {source} -o {output} --watch --open"
    if _ON_WINDOWS:
        _write(folder, {LAUNCHER: _launcher()})
        step = f"дважды щёлкните файл «{LAUNCHER}» или {step}"
    say(f"Создан проект {folder}. Впишите свои данные в {file} и {step}")
