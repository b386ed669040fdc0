"""A network as a tree to look at: in text, and as a picture."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from html import escape

from fishway.draft.network import TELLING_FISH, Link

_ROW, _INDENT = 22, 36


def as_text(root: str, links: Sequence[Link]) -> list[str]:
    return [root, *("  " * depth + _label(link) for depth, link in _walk(root, links, 1))]


def as_svg(root: str, links: Sequence[Link]) -> str:
    """A dashed line is a link that few fish vouch for."""
    rows = list(_walk(root, links, 1))
    at = {root: (16, _ROW)} | {
        link.child: (16 + depth * _INDENT, (number + 2) * _ROW)
        for number, (depth, link) in enumerate(rows)
    }
    shapes = []
    for _, link in rows:
        (left, top), (x, y) = at[link.parent], at[link.child]
        dashes = ' stroke-dasharray="4 3"' if link.n_fish < TELLING_FISH else ""
        shapes.append(f'<path d="M{left} {top}V{y}H{x}" fill="none" stroke="#58798f"{dashes}/>')
    labels = {root: f"{root} (the root)"} | {link.child: _label(link) for _, link in rows}
    for site, (x, y) in at.items():
        shapes.append(f'<circle cx="{x}" cy="{y}" r="4" fill="#17547a"/>')
        shapes.append(f'<text x="{x + 9}" y="{y + 4}">{escape(labels[site])}</text>')
    width, height = max(x for x, _ in at.values()) + 320, (len(at) + 1) * _ROW
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        'font-family="sans-serif" font-size="13"><rect width="100%" height="100%" fill="white"/>\n'
        + "\n".join(shapes)
        + "\n</svg>\n"
    )


def _walk(site: str, links: Sequence[Link], depth: int) -> Iterator[tuple[int, Link]]:
    for link in sorted(links, key=lambda link: (link.is_downstream, -link.n_fish, link.child)):
        if link.parent == site:
            yield depth, link
            yield from _walk(link.child, links, depth + 1)


def _label(link: Link) -> str:
    return f"{link.child}: {link.n_fish:,} fish" + (
        ", below the root" if link.is_downstream else ""
    )
