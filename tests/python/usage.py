"""The models of shop.json, as a program uses them."""

import datetime as dt
import json
import pickle
import unittest
from uuid import UUID

import exact_pets
import native_pets
import native_shop
import shop
from pydantic import TypeAdapter, ValidationError

ORDER = {"orderId": str(UUID(int=1)), "lines": [{"sku": "a"}]}


def errors(model, value):
    try:
        model.model_validate_json(json.dumps(value))
    except ValidationError as error:
        return [(each["loc"], each["type"]) for each in error.errors()]
    return []


class Exact(unittest.TestCase):
    def test_keywords_build_a_value_that_dumps_as_valid_json(self):
        order = shop.Order(
            order_id="1",
            lines=[shop.Line(sku="a", unit_count=2)],
            status=shop.Status.ON_HOLD,
            priority=shop.Priority.HIGH,
            payment=shop.Card(last4="1234"),
            delivery=shop.Pickup(),
            gift_note=None,
            due=None,
        )
        expected = {
            "orderId": "1",
            "lines": [{"sku": "a", "unitCount": 2}],
            "status": "on-hold",
            "priority": 2,
            "payment": {"kind": "card", "last4": "1234"},
            "delivery": {"sentBy": "none"},
            "giftNote": None,
        }
        self.assertEqual(json.loads(order.model_dump_json()), expected)
        self.assertEqual(order.model_dump(mode="json", exclude_unset=True), expected)
        self.assertEqual(shop.Order.model_validate(expected), order)
        self.assertEqual(shop.Order(**expected), order)
        self.assertEqual(pickle.loads(pickle.dumps(order)), order)

    def test_rules_hold_for_models_among_the_arguments(self):
        line = shop.Line(sku="a")
        with self.assertRaisesRegex(ValidationError, "should not repeat an item"):
            shop.Order(order_id="1", lines=[line, shop.Line(sku="a")])
        with self.assertRaisesRegex(ValidationError, "have payment when it has due"):
            shop.Order(order_id="1", lines=[line], due="2030-01-01")

    def test_errors_say_where(self):
        for change, place, kind in [
            ({"lines": []}, ("lines",), "too_short"),
            ({"lines": [{}]}, ("lines", 0, "sku"), "missing"),
            ({"lines": [{"sku": "-"}]}, ("lines", 0, "sku"), "string_pattern_mismatch"),
            ({"lines": [{"sku": "a", "b": ""}]}, ("lines", 0, "b"), "schema_rule"),
            (
                {"lines": [{"sku": "a", "unitCount": "1"}]},
                ("lines", 0, "unitCount"),
                "int_type",
            ),
            ({"due": None}, ("due",), "string_type"),
            ({"payment": {"kind": "card"}}, ("payment", "card", "last4"), "missing"),
            ({"delivery": {"sentBy": "air"}}, ("delivery", "air", "zip"), "missing"),
            ({"delivery": {"sentBy": "sea"}}, ("delivery",), "union_tag_invalid"),
        ]:
            self.assertEqual(errors(shop.Order, ORDER | change), [(place, kind)])

    def test_pydantic_describes_the_models_by_their_json(self):
        for mode in ("validation", "serialization"):
            described = shop.Order.model_json_schema(mode=mode)["$defs"]
            count = described["Line"]["properties"]["unitCount"]
            self.assertEqual((count["type"], count["minimum"]), ("integer", 1))
            self.assertNotIn("default", count)
            self.assertEqual(described["Card"]["required"], ["kind", "last4"])


class Lenient(unittest.TestCase):
    def test_a_discriminator_chooses_the_component(self):
        for pets in exact_pets, native_pets:
            adapter = TypeAdapter(pets.Pet)
            dog = adapter.validate_json('{"petType": "Dog", "lives": 9}')
            self.assertIsInstance(dog, pets.Dog)
            self.assertIs(adapter.validate_python(dog), dog)
            self.assertEqual(adapter.dump_python(dog)["petType"], "Dog")
            with self.assertRaisesRegex(ValidationError, "Cat.lives"):
                adapter.validate_python({"petType": "Cat", "lives": 0})
            self.assertEqual(len(adapter.json_schema()["anyOf"]), 2)


class Native(unittest.TestCase):
    def test_formats_have_their_types(self):
        given = ORDER | {"placedAt": "2030-01-02T03:04:05Z", "due": "2030-02-03"}
        given["payment"] = {"kind": "cash"}
        order = native_shop.Order.model_validate_json(json.dumps(given))
        self.assertEqual(order, native_shop.Order.model_validate(given))
        self.assertEqual(order.order_id, UUID(int=1))
        self.assertEqual(order.due, dt.date(2030, 2, 3))
        moment = dt.datetime.fromisoformat(given["placedAt"])
        self.assertEqual(order.placed_at, moment)
        self.assertEqual(order.model_dump(mode="json", exclude_unset=True), given)
        built = native_shop.Order(
            order_id=order.order_id, lines=order.lines, placed_at=moment
        )
        self.assertEqual(built.placed_at, moment)
        refused = errors(native_shop.Order, ORDER | {"placedAt": 0})
        self.assertEqual(refused, [(("placedAt",), "string_type")])
        refused = errors(native_shop.Order, ORDER | {"placedAt": "1700000000"})
        self.assertEqual(refused, [(("placedAt",), "value_error")])

    def test_defaults_are_filled_and_null_is_absent(self):
        order = native_shop.Order.model_validate(ORDER | {"parent": None, "other": 1})
        self.assertEqual((order.tags, order.lines[0].unit_count), (["new"], 1))
        self.assertIs(order.status, native_shop.Status.OPEN)
        self.assertIsNone(order.parent)
        self.assertIsNone(order.model_extra)

    def test_rules_are_kept(self):
        refused = errors(native_shop.Order, ORDER | {"due": "2030-02-03"})
        self.assertEqual(refused, [((), "schema_rule")])
