"""Finds the stretches of a text that could be a latitude and longitude."""

import re
from collections.abc import Iterator
from itertools import groupby

from syscom.geo.angles import Token

_SPELLINGS = {
    Token("d", "°"): "° * d deg degs degree degrees",
    Token("m", "'"): "' m min mins minute minutes",
    Token("s", '"'): '" sec secs second seconds',
    Token("h", "n"): "n north",
    Token("h", "s"): "s south",
    Token("h", "e"): "e east",
    Token("h", "w"): "w west",
    Token("l", "lat"): "lat latitude y",
    Token("l", "lon"): "lon long lng longitude x",
    Token("-", "-"): "- minus negative neg",
    Token(",", ","): ", ; / | ~ & and by",
}
_TOKENS = {word: token for token, words in _SPELLINGS.items() for word in words.split()}
_SILENT = set(":=()[]{}<>+_.")
_OTHER = Token("?", "")

_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"''", '"'),
        (r"""(?<![\w'"°])(["'])([^"'°]+)\1""", r" \2 "),  # quotation marks, as against minutes and seconds
        (r"\blat\w*\W{1,3}lo?ng?\w*", " at "),  # "lat/long" names the pair and not its first half
        (r"(?<=\d) (?:point|decimal|dot) (?=\d)", "."),
        (r"(?<![a-z])(deg|min|sec)([nw])(?![a-z])", r"\1 \2"),
        (r"(?<=\d)'(\.\d+)", r"\1'"),  # charts put the mark over the point: 17'.28
        (r"(?<=\d)( ?m ?[\d.]+) ?s\b", r'\1"'),  # here s is seconds, not south
        (r"(?<=\d)( ?m ?[\d.]+)s(?=[nw])", r'\1"'),
        (r"(?<![\d.])(\d+)-(?=\d)", r"\1 "),  # 39-17.28, where the hyphen is no minus sign
    )
]
_CHUNK = re.compile(r"[^\W\d_]{2,}'s|[^\W_]+(?:\.[^\W_]+)*|\.\d+|\S")
_PIECE = re.compile(r"[0-9]+(?:\.[0-9]+)*|[^0-9.]+|\.")


def runs(text: str) -> list[tuple[list[Token], bool]]:
    """Each unbroken row of coordinate tokens that holds a number, and whether it is the whole text."""
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    tokens = list(_tokenize(text))
    rows = (list(row) for other, row in groupby(tokens, lambda token: token is _OTHER) if not other)
    return [(row, len(row) == len(tokens)) for row in rows if any(token.kind == "9" for token in row)]


def _tokenize(text: str) -> Iterator[Token]:
    for chunk in _CHUNK.findall(text):
        pieces = [piece for piece in _PIECE.findall(chunk) if piece not in _SILENT]
        tokens = [Token("9", p) if p[0] in "0123456789" else _TOKENS.get(p, _OTHER) for p in pieces]
        if chunk.startswith(".") and tokens:
            yield Token("9", chunk) if chunk.isascii() else _OTHER
        elif _OTHER in tokens:
            # A stray letter spoils its whole number: 76.6Z62 must not be read as 76.6.
            yield _OTHER
        else:
            yield from tokens
