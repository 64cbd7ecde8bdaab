"""Renders a document in the formats asked for, and replaces files all together or not at all."""

import shutil
import tempfile
from collections.abc import Collection, Mapping
from contextlib import suppress
from pathlib import Path

from reportgen.core.errors import Refusal
from reportgen.note.document import Document


def render_files(
    document: Document, stem: str, formats: Collection[str], pdf_engine: str
) -> dict[str, bytes]:
    from reportgen.writers.typst_pdf import write_pdf

    files = {}
    if "pdf" in formats:
        files[f"{stem}.pdf"] = write_pdf(document)
    return files


def replace_files(folder: Path, files: Mapping[str, bytes]) -> list[Path]:
    target = folder
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".writing-", dir=folder) as staging:
            # A file keeps the rights of the folder it was made in, so it is staged beside its target.
            staged = {name: folder / f"{Path(staging).name}-{name}" for name in files}
            replaced: list[str] = []
            try:
                for name, content in files.items():
                    target = folder / name
                    staged[name].write_bytes(content)
                    if target.exists():
                        shutil.copy2(target, Path(staging, name))
                for name in files:
                    target = folder / name
                    staged[name].replace(target)
                    replaced.append(name)
            except BaseException:
                _restore(folder, Path(staging), replaced)
                raise
            finally:
                for path in staged.values():
                    path.unlink(missing_ok=True)
    except OSError as error:
        reason = (
            "он открыт в другой программе или нет прав на запись"
            if isinstance(error, PermissionError)
            else "проверьте путь и место на диске"
        )
        raise Refusal(f"не удаётся записать «{target}»: {reason}. Прежние файлы не изменены") from None
    return [folder / name for name in files]


def _restore(folder: Path, copies: Path, names: list[str]) -> None:
    for name in names:
        with suppress(OSError):
            if (copies / name).exists():
                shutil.copy2(copies / name, folder / name)
            else:
                (folder / name).unlink()
