"""Writes reference lists as a web page that needs no other file, for ``format_lists``."""

from collections.abc import Sequence
from html import escape

from stylegen._pipelines.list_writers.content import ListItem, ReferenceList, runs_by_link
from stylegen._pipelines.list_writers.page_layout import PageLayout

_PAGE = """<!DOCTYPE html>
<html lang="{language}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
body {{ max-width: 45em; margin: 2em auto; padding: 0 1em; font-family: serif; line-height: 1.4 }}
h1 {{ font-size: 1.2em }}
p {{ padding-left: 2em; text-indent: -2em; overflow-wrap: anywhere }}
.centred h1 {{ text-align: center }}
.flush p {{ padding-left: 0; text-indent: 0 }}
.doubtful {{ background: #fff3b0 }}
</style>
</head>
<body>
{sections}</body>
</html>
"""


def write(lists: Sequence[ReferenceList]) -> str:
    layout = lists[0].layout if len(lists) == 1 else PageLayout()
    sections = "".join(_section(reference_list, with_style=len(lists) > 1) for reference_list in lists)
    return _PAGE.format(language=layout.language, title=escape(layout.heading), sections=sections)


def _section(reference_list: ReferenceList, *, with_style: bool) -> str:
    classes = "references"
    if reference_list.layout.is_centred:
        classes += " centred"
    if not reference_list.layout.has_hanging_indent:
        classes += " flush"
    heading = escape(reference_list.heading(with_style=with_style))
    return (
        f'<section class="{classes}">\n<h1>{heading}</h1>\n{"".join(map(_paragraph, reference_list.items))}</section>\n'
    )


def _paragraph(item: ListItem) -> str:
    body = ""
    for address, runs in runs_by_link(item.reference):
        escaped = ((escape(text, quote=False), italic) for text, italic in runs)
        text = "".join(f"<i>{text}</i>" if italic else text for text, italic in escaped)
        body += f'<a href="{escape(address)}">{text}</a>' if address else text
    flag = f' class="doubtful" title="{escape(item.warning)}"' if item.warning else ""
    return f"<p{flag}>{body}</p>\n"
