"""An explanation on a terminal."""

import textwrap

from gwpcert.proofs.certificate import Certificate
from gwpcert.render.document import Block, Chain, Lines, Prose, document
from gwpcert.terms.printing import MARK_OFF, MARK_ON

_WIDEST_COLUMN = 40


def render(certificate: Certificate, colour: bool = False) -> str:
    """The rewritten part of a term is in square brackets, and with `colour` also stands out."""
    blocks = ["\n".join(_lines(block)) for block in document(certificate)]
    on, off = ("\x1b[1;36m[", "]\x1b[0m") if colour else "[]"
    text = "\n\n".join([f"{blocks[0]}\n{blocks[1]}", *blocks[2:]]) + "\n"
    return text.replace(MARK_ON, on).replace(MARK_OFF, off)


def _lines(block: Block) -> list[str]:
    if isinstance(block, Prose):
        return textwrap.wrap(block.text, 96, break_long_words=False, break_on_hyphens=False)
    if isinstance(block, Lines):
        return [block.title, *(f"    {line}" for line in block.lines)]
    if isinstance(block, Chain):
        lines = [f"{block.title}: {block.claim}", f"    {block.terms[0]}"]
        for reason, term in zip(block.reasons, block.terms[1:], strict=True):
            lines += [f"  =   {{ {reason} }}", f"    {term}"]
        return lines
    widths = [min(max(map(len, c)), _WIDEST_COLUMN) for c in zip(*block.rows, strict=True)]
    rows = [[cell.ljust(w) for cell, w in zip(row, widths, strict=True)] for row in block.rows]
    lines = [f"    {first} │ {'  '.join(rest)}".rstrip() for first, *rest in rows]
    rule = f"    {'─' * widths[0]}─┼{'─' * (sum(widths[1:]) + 2 * len(widths) - 3)}"
    return [lines[0], rule, *lines[1:]]
