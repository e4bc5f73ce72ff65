"""The programs in docs/generate/python.md do what the page says."""

import unittest

import app
import program
from fastapi.testclient import TestClient

ORDER = {"id": "A-1", "lines": [{"sku": "tea", "count": 2}]}


class Manual(unittest.TestCase):
    def test_the_program_builds_an_order(self):
        self.assertEqual(program.order.model_dump(), ORDER)

    def test_the_route(self):
        client = TestClient(app.app)
        reply = client.post("/orders", json=ORDER)
        self.assertEqual(reply.json(), ORDER | {"status": "open"})
        reply = client.post(
            "/orders", json=ORDER | {"lines": [{"sku": "", "count": "2"}]}
        )
        self.assertEqual(reply.status_code, 422)
        self.assertEqual(
            reply.json()["detail"][0]["loc"], ["body", "lines", 0, "count"]
        )
        self.assertIn(
            "Line", client.get("/openapi.json").json()["components"]["schemas"]
        )
