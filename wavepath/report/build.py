"""Write a run's report from its folder alone, without solving anything."""

import re
import shlex
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import jinja2
import pandas as pd

from wavepath.core.errors import InputError
from wavepath.harness.saved import SavedRun
from wavepath.report import summary
from wavepath.report.exports import RATIO_NOTE, as_latex, as_markdown
from wavepath.report.figures import Exhibit, charts, worst_instances, worst_rows
from wavepath.report.rows import row_data
from wavepath.report.style import inline_svg, save, styled


@dataclass(frozen=True)
class _Placed:
    """An exhibit as the page shows it."""

    title: str
    caption: str
    svg: str = ""
    pdf: str = ""


def write_report(folder: Path) -> Path:
    """Write report.html, summary.md, summary.tex and figures/*.pdf into a run's folder. Returns the page's path."""
    run = SavedRun(folder)
    rows = summary.prepared(run.table)
    name, findings, lines = str(run.manifest.get("name") or "Run"), summary.headline(rows), summary.by_method(rows)
    lines = lines.loc[:, (lines != "").any() | lines.empty]
    command = run.manifest.get("command") or ""
    page = _template().render(
        name=name,
        manifest=run.manifest,
        command=command if isinstance(command, str) else shlex.join(command),
        counts=[summary.counted(rows[noun].nunique(), noun) for noun in ("problem", "instance", "method")],
        findings=findings,
        winners=summary.winners(rows),
        troubles=summary.troubles(rows),
        sections=_sections(run, rows, lines, folder),
        rows=row_data(rows),
        numeric=summary.NUMERIC_HEADINGS,
        ratio_note=RATIO_NOTE,
    )
    texts = {"report.html": page, "summary.md": as_markdown(name, findings, lines), "summary.tex": as_latex(lines)}
    for file, text in texts.items():
        try:
            (folder / file).write_text(text, encoding="utf-8", errors="replace")
        except OSError as error:
            raise InputError(f"{folder / file}: cannot be written: {error.strerror}") from None
    return folder / "report.html"


def _template() -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("wavepath.report", "page"), autoescape=True, trim_blocks=True, lstrip_blocks=True
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    return environment.get_template("report.html.j2")


def _sections(run: SavedRun, rows: pd.DataFrame, lines: pd.DataFrame, folder: Path) -> list[dict[str, Any]]:
    worst, taken = worst_rows(rows), set[str]()

    def placed(problem: str, exhibits: Iterable[Exhibit]) -> Iterable[_Placed]:
        for exhibit in exhibits:
            if exhibit.figure is None:
                yield _Placed(exhibit.title, exhibit.caption)
                continue
            pdf = f"figures/{_file_stem(f'{problem}-{exhibit.name}', taken)}.pdf"
            save(exhibit.figure, folder / pdf)
            yield _Placed(exhibit.title, exhibit.caption, inline_svg(exhibit.figure, f"f{len(taken)}"), pdf)

    with styled():
        return [
            {
                "problem": problem,
                "goal": "fewest colors" if summary.minimizes(problem) else "most weight",
                "size": summary.counted(group.instance.nunique(), "instance"),
                "lines": lines[lines.Problem == problem].drop(columns="Problem"),
                "charts": list(placed(problem, charts(group))),
                "drawings": list(placed(problem, worst_instances(run, worst[worst.problem == problem]))),
            }
            for problem, group in rows.groupby("problem", sort=False)
        ]


def _file_stem(name: str, taken: set[str]) -> str:
    """A name that is new, and safe on every system and in \\includegraphics."""
    stem = base = re.sub(r"[^a-z0-9]+", "-", name.lower()).strip("-")[:80]
    copies = 1
    while stem in taken:
        copies += 1
        stem = f"{base}-{copies}"
    taken.add(stem)
    return stem
