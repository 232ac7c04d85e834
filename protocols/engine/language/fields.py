"""The kinds of value that the schema is built from."""

import re
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, PlainValidator

from protocols.engine.language.conditions import Condition, read_condition
from protocols.engine.language.scripts import Script, read_script


class Spec(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, arbitrary_types_allowed=True)


def _key(text: str) -> str:
    if not re.fullmatch(r"[a-z0-9][a-z0-9_-]{0,39}", text):
        raise ValueError(f"“{text[:60]}” can't be a key: use up to 40 small letters, digits and dashes.")
    return text


def listed(value: Any) -> Any:
    """Lets one item stand for a list of one."""
    return value if isinstance(value, list) else [value]


Key = Annotated[str, AfterValidator(_key)]
Keys = Annotated[tuple[Key, ...], BeforeValidator(listed)]
Text = Annotated[str, Field(min_length=1, max_length=1000)]
Label = Annotated[str, Field(min_length=1, max_length=120)]
Labels = Annotated[tuple[Label, ...], BeforeValidator(listed)]
Minutes = Annotated[int, Field(ge=1, le=1440)]
When = Annotated[Condition, PlainValidator(read_condition)]
Words = Annotated[Script, PlainValidator(read_script)]
