"""Reads YAML as plain mappings, lists and text, and remembers the line of each.

Every scalar stays text until the schema says what it is, so `no` and `09:00` mean what they look like.
Aliases and tags are refused and nesting is capped: a small file can't become a large structure.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import yaml

from protocols.engine.language.problems import LibraryError, Problem

MAX_CHARACTERS = 200_000
MAX_DEPTH = 24

Path = tuple[str | int, ...]

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


@dataclass(slots=True)
class Document:
    name: str
    data: Any = None
    lines: dict[Path, int] = field(default_factory=dict)

    def problem(self, path: Path, cause: str) -> Problem:
        """A problem at the deepest part of the path that the file has."""
        found: Path = ()
        node, step = self.data, ""
        for part in path:
            if (*found, part) in self.lines:
                found, node = (*found, part), node[part]
                if isinstance(node, dict) and isinstance(node.get("id"), str):
                    step = node["id"]
        return Problem(self.name, self.lines.get(found, 1), step, cause)


def read_document(name: str, text: str) -> Document:
    document = Document(name)
    if len(text) > MAX_CHARACTERS:
        raise _refusal(document, 1, f"The file is over {MAX_CHARACTERS:,} characters. Split it.")
    try:
        events = yaml.parse(text, Loader=_LOADER)
        for event in events:
            if isinstance(event, yaml.NodeEvent):
                if document.data is not None:
                    raise _refusal(document, _line(event), "A file holds one document: remove the “---”.")
                document.data = _read_node(document, event, events, ())
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        raise _refusal(document, line, f"This is not YAML: {error.problem}.") from None
    except (yaml.YAMLError, UnicodeError):
        raise _refusal(document, 1, "The file holds a character that is not text.") from None
    return document


def _read_node(document: Document, event: yaml.Event, events: Iterator[yaml.Event], path: Path) -> Any:
    if isinstance(event, yaml.AliasEvent) or getattr(event, "tag", None):
        raise _refusal(document, _line(event), "Aliases (*) and tags (!) are not allowed. Use “include”.")
    if len(path) > MAX_DEPTH:
        raise _refusal(document, _line(event), f"This is nested more than {MAX_DEPTH} deep.")
    document.lines.setdefault(path, _line(event))
    if isinstance(event, yaml.ScalarEvent):
        return event.value
    if isinstance(event, yaml.SequenceStartEvent):
        items: list[Any] = []
        while not isinstance(item := next(events), yaml.SequenceEndEvent):
            items.append(_read_node(document, item, events, (*path, len(items))))
        return items
    mapping: dict[str, Any] = {}
    while not isinstance(key := next(events), yaml.MappingEndEvent):
        if not isinstance(key, yaml.ScalarEvent):
            raise _refusal(document, _line(key), "A name is expected here. Quote text that starts with “{”.")
        if key.value in mapping:
            raise _refusal(document, _line(key), f"“{key.value}” is given twice.")
        document.lines[(*path, key.value)] = _line(key)
        mapping[key.value] = _read_node(document, next(events), events, (*path, key.value))
    return mapping


def _line(event: yaml.Event) -> int:
    return event.start_mark.line + 1 if event.start_mark else 1


def _refusal(document: Document, line: int, cause: str) -> LibraryError:
    return LibraryError([Problem(document.name, line, "", cause)])
