"""Support code for generated modules, each of which gets only the parts that it uses.
The kit names a part by the word after its first `def`, `class`, `type` or `constant`,
which for an assignment stands in its comment. A new import needs a row in imports.c.
"""

import datetime as dt
import decimal
import typing
from collections import abc
from enum import IntEnum
from typing import Annotated, Any, Literal, TypeAlias

import pydantic
import pydantic_core
from pydantic import Field
from pydantic_core import core_schema


def _name_bounds(schema: Any) -> None:
    """In its JSON Schema, Pydantic leaves the bounds of our numbers as ge and lt."""
    if isinstance(schema, dict) and schema.get("type") in ("integer", "number"):
        names = {"ge": "minimum", "le": "maximum", "multiple_of": "multipleOf"}
        names |= {"gt": "exclusiveMinimum", "lt": "exclusiveMaximum"}
        for name in names.keys() & schema.keys():
            schema[names[name]] = schema.pop(name)
    elif isinstance(schema, (dict, list)):
        for part in schema.values() if isinstance(schema, dict) else schema:
            _name_bounds(part)


class JsonModel(pydantic.BaseModel):
    # JSON has the schema's names for members, and Python has the fields' names.
    model_config = pydantic.ConfigDict(
        extra="allow",
        serialize_by_alias=True,
        protected_namespaces=(),
        defer_build=True,
        json_schema_extra=_name_bounds,
    )

    @classmethod
    def __pydantic_init_subclass__(cls, **options: Any) -> None:
        # A model is built at its first use, which keeps importing quick. Its adapters
        # need not wait as well, and FastAPI gives warnings if they do.
        cls.model_config["defer_build"] = False

    def __init__(self, /, **given: Any) -> None:
        self.model_rebuild()
        members = {}
        for name, field in type(self).model_fields.items():
            key = name if field.alias is None else field.alias
            if name in given:
                value = given.pop(name)
                if not (field.exclude_if and field.exclude_if(value)):
                    members[key] = value
            elif field.is_required() and typing.get_origin(field.annotation) is Literal:
                first, *others = typing.get_args(field.annotation)
                if not others:
                    members[key] = first
        super().__init__(**(members | given))

    # Validation is to pass this constructor by, as it does Pydantic's own.
    __init__.__pydantic_base_init__ = True  # type: ignore[attr-defined]


# The constant IMPLIED marks a member that JSON must have, and the constructor fills in.
IMPLIED: Any = ...


# The type _Member is any member's.
_Member = typing.TypeVar("_Member")


def _without_null(source: Any, handler: pydantic.GetCoreSchemaHandler) -> Any:
    schema = handler(source)
    return schema["schema"] if schema["type"] == "nullable" else schema


def _without_default(schema: dict[str, Any]) -> None:
    schema.pop("default", None)


# The type Omittable[T] is None for an absent member. Null is neither read nor written.
Omittable: TypeAlias = Annotated[
    _Member | None,
    pydantic.GetPydanticSchema(_without_null),
    Field(exclude_if=lambda value: value is None, json_schema_extra=_without_default),
]


def _absence_kept() -> Any:
    """Keeps an extra member that is named like a field from marking that as set."""

    def validate(cls: Any, value: Any, inner: Any, /) -> Any:
        model = inner(value)
        if model is not value and isinstance(value, dict):
            for name in model.model_extra.keys() & cls.model_fields.keys():
                cls.model_rebuild()  # Until then, a forward reference hides the alias.
                if cls.model_fields[name].alias not in value:
                    model.model_fields_set.discard(name)
        return model

    return pydantic.model_validator(mode="wrap")(validate)


def _refuse(value: Any) -> None:
    raise pydantic_core.PydanticCustomError("schema_rule", "No input is allowed here")


# The type JsonNever has no valid value.
JsonNever: TypeAlias = Annotated[None, pydantic.BeforeValidator(_refuse)]


def _numeric(value: Any) -> typing.TypeGuard[Any]:
    return isinstance(value, (int, float)) and not isinstance(value, bool)


def _whole(value: Any) -> typing.TypeGuard[Any]:
    return value.is_integer() if isinstance(value, float) else _numeric(value)


def _written_whole(value: Any) -> typing.TypeGuard[Any]:
    return isinstance(value, int) and not isinstance(value, bool)


def _exact(number: float | str) -> decimal.Decimal:
    """A number as JSON spells it, which a float only comes close to."""
    return decimal.Decimal(repr(number) if isinstance(number, float) else number)


# The constant _DIVIDER has digits enough for any quotient that JSON can lead to.
_DIVIDER = decimal.Context(prec=5000, traps=[])


def _multiple(value: float, divisor: str) -> bool:
    return _DIVIDER.remainder(_exact(value), _exact(divisor)).is_zero()


def _to_int(value: float) -> float:
    """A float as large as 1e30 stays one, since its int would have other digits."""
    if not value.is_integer():
        raise ValueError
    return int(value) if abs(value) < 2**53 else value


def _int_or(other: Any, error: str, json_type: str) -> Any:
    return pydantic.GetPydanticSchema(
        lambda source, handler: core_schema.union_schema(
            [core_schema.int_schema(strict=True), other.copy()],
            mode="left_to_right",
            custom_error_type=error,
        ),
        lambda schema, handler: {"type": json_type},
    )


# The constant _FLOAT reads the numbers that are not spelled as integers.
_FLOAT = core_schema.float_schema(strict=True, allow_inf_nan=False)


# The type JsonInt takes 1.0 for 1, but neither True nor "1".
JsonInt: TypeAlias = Annotated[
    int,
    _int_or(
        core_schema.no_info_after_validator_function(_to_int, _FLOAT),
        "int_type",
        "integer",
    ),
]


# The type JsonNumber leaves an integer as it is, since a float might round it.
JsonNumber: TypeAlias = Annotated[float, _int_or(_FLOAT, "float_type", "number")]


class JsonIntEnum(IntEnum):
    @classmethod
    def __get_pydantic_core_schema__(
        cls, source: Any, handler: pydantic.GetCoreSchemaHandler
    ) -> core_schema.CoreSchema:
        members = core_schema.enum_schema(cls, list(cls), sub_type="int")
        return core_schema.chain_schema([handler.generate_schema(JsonInt), members])


def _no_float(value: Any) -> Any:
    if isinstance(value, float):
        raise pydantic_core.PydanticKnownError("int_type")
    return value


# The constant NO_FLOAT refuses 1.0, which is no integer in this schema's dialect.
NO_FLOAT = pydantic.BeforeValidator(_no_float)


class StrictIntEnum(IntEnum):
    @classmethod
    def __get_pydantic_core_schema__(cls, source: Any, handler: Any) -> Any:
        members = core_schema.enum_schema(cls, list(cls), sub_type="int")
        return core_schema.chain_schema([core_schema.int_schema(strict=True), members])


def _no_timestamp(value: Any) -> Any:
    """Pydantic would take a number for one, and also a string of digits."""
    if isinstance(value, (int, float)):
        raise pydantic_core.PydanticKnownError("string_type")
    if isinstance(value, str) and value[4:5] != "-":
        raise ValueError("expected a date that starts as YYYY-MM-DD")
    return value


# The type JsonDateTime is read from a string that has a time zone.
JsonDateTime: TypeAlias = Annotated[
    pydantic.AwareDatetime, pydantic.BeforeValidator(_no_timestamp)
]


# The type JsonDate is read from a string.
JsonDate: TypeAlias = Annotated[dt.date, pydantic.BeforeValidator(_no_timestamp)]


def _identity(value: Any) -> Any:
    """Equal for values that are equal in JSON, where 1 is 1.0 and is not True."""
    if isinstance(value, (list, tuple)):
        return tuple(map(_identity, value))
    if isinstance(value, dict):
        return frozenset((key, _identity(member)) for key, member in value.items())
    if isinstance(value, bool):
        return bool, value
    return _exact(value) if isinstance(value, float) else value


def _unique(items: list[Any]) -> bool:
    return len(set(map(_identity, items))) == len(items)


def _among(value: Any, values: abc.Sequence[Any]) -> bool:
    if isinstance(value, str):
        return value in values
    return _identity(value) in map(_identity, values)


def _only_one(*matches: object) -> bool:
    return sum(map(bool, matches)) == 1


def _reads_as(annotation: Any, value: Any) -> bool:
    try:
        pydantic.TypeAdapter(annotation).validate_python(value)
    except pydantic.ValidationError:
        return False
    return True


class Among:
    """Takes only these values, or else those of its Literal, by JSON's equality."""

    def __init__(self, *values: Any) -> None:
        self.values = values

    def __get_pydantic_core_schema__(
        self, source: Any, handler: pydantic.GetCoreSchemaHandler
    ) -> core_schema.CoreSchema:
        values = self.values or typing.get_args(source)
        known = {_identity(value): value for value in values}

        def choose(value: Any) -> Any:
            if _identity(value) not in known:
                context = {"expected": " or ".join(map(repr, values))}
                raise pydantic_core.PydanticKnownError("literal_error", context)
            return value if self.values else known[_identity(value)]

        return core_schema.no_info_before_validator_function(choose, handler(source))


# The constant PARSED_ONCE has a union's JSON made into Python objects once, and not for
# each model that is tried.
PARSED_ONCE = pydantic.BeforeValidator(lambda value: value)


class Tagged:
    """A discriminated union whose tag is the member `key`, held in the field `name`."""

    def __init__(self, key: str, name: str, variants: dict[str, Any]) -> None:
        self.key = key
        self.name = name
        self.variants = variants

    def __get_pydantic_core_schema__(
        self, source: Any, handler: pydantic.GetCoreSchemaHandler
    ) -> core_schema.CoreSchema:
        choices = {tag: handler.generate_schema(v) for tag, v in self.variants.items()}
        paths: list[list[str | int]] = [[self.key], [self.name]]
        return core_schema.tagged_union_schema(choices, paths)

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> Any:
        return handler(schema | {"discriminator": self.key})


class Chosen:
    """A union where the member `key` may name the variant. If not, each is tried."""

    def __init__(self, key: str, variants: dict[str, Any]) -> None:
        self.key = key
        self.variants = variants
        self.other = "other"
        while self.other in variants:
            self.other += "_"

    def tag(self, value: Any) -> str:
        tag = value.get(self.key) if isinstance(value, dict) else None
        return tag if isinstance(tag, str) and tag in self.variants else self.other

    def __get_pydantic_core_schema__(
        self, source: Any, handler: pydantic.GetCoreSchemaHandler
    ) -> core_schema.CoreSchema:
        choices = {tag: handler.generate_schema(v) for tag, v in self.variants.items()}
        choices[self.other] = handler(source)
        return core_schema.tagged_union_schema(choices, self.tag)

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> Any:
        while "choices" not in schema:  # A rule may stand around it.
            schema = schema["schema"]
        return handler(schema["choices"][self.other])


def _as_json(value: Any) -> Any:
    """The JSON value of an input from Python, which may hold models."""
    if value is None or isinstance(value, (str, int, float)):
        return value
    if isinstance(value, abc.Mapping):
        return {_as_json(key): _as_json(member) for key, member in value.items()}
    if isinstance(value, (list, tuple)):
        return [_as_json(item) for item in value]
    if isinstance(value, pydantic.BaseModel):
        return value.model_dump(mode="json", by_alias=True, exclude_unset=True)
    return pydantic_core.to_jsonable_python(value, serialize_unknown=True)


class Rule:
    """A rule that no type can state. It tests the input once the type has taken it."""

    def __init__(self, demand: str, holds: abc.Callable[..., object]) -> None:
        self.demand = demand
        self.holds = holds

    def check(self, value: Any) -> None:
        if not self.holds(value):
            raise pydantic_core.PydanticCustomError(
                "schema_rule", "Input should {demand}", {"demand": self.demand}
            )

    def __get_pydantic_core_schema__(
        self, source: Any, handler: pydantic.GetCoreSchemaHandler
    ) -> core_schema.CoreSchema:
        def validate(value: Any, inner: Any, info: core_schema.ValidationInfo) -> Any:
            result = inner(value)
            self.check(value if info.mode == "json" else _as_json(value))
            return result

        return core_schema.with_info_wrap_validator_function(validate, handler(source))


class MemberRule(Rule):
    """A rule for each name and member of an object. Its errors are at the members."""

    def check(self, value: Any) -> None:
        errors: list[pydantic_core.InitErrorDetails] = [
            {
                "type": pydantic_core.PydanticCustomError(
                    "schema_rule", "Object should {demand}", {"demand": self.demand}
                ),
                "loc": (key,),
                "input": member,
            }
            for key, member in value.items()
            if not self.holds(key, member)
        ]
        if errors:
            raise pydantic.ValidationError.from_exception_data("object", errors)


class AllRules(Rule):
    """Many rules in one validator."""

    def __init__(self, *rules: Rule) -> None:
        self.rules = rules

    def check(self, value: Any) -> None:
        for rule in self.rules:
            rule.check(value)


def _checked_by(*rules: Rule) -> Any:
    """A model's validator for rules about the whole object."""

    def validate(cls: Any, value: Any, inner: Any, info: Any, /) -> Any:
        model = inner(value)
        if model is not value:
            members = value if info.mode == "json" else _as_json(value)
            for rule in rules:
                rule.check(members)
        return model

    return pydantic.model_validator(mode="wrap")(validate)
