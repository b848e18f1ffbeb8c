"""Puts measured tables into the manual."""

import re
from pathlib import Path

DOCS = Path(__file__).resolve().parent.parent / "docs"


def rewrite(pages, wanted):
    """`pages` has the page for each function that gives a table's rows. They go between the marks of its name."""
    for table, page in pages.items():
        mark = table.__name__
        if wanted and mark not in wanted:
            continue
        text, path = "\n".join(table()), DOCS / f"{page}.md"
        print(text, flush=True)
        path.write_text(re.sub(rf"(?s)(<!-- {mark} -->\n).*(<!-- /{mark} -->)", lambda found: f"{found[1]}{text}\n{found[2]}", path.read_text()))
