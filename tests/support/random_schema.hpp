// Schemas are written as text, keyword by keyword. References cannot form a cycle that consumes no
// input: in place they only go to a later definition, and beneath a member or item to anything
// that is finished.
#ifndef PM_TESTS_RANDOM_SCHEMA_HPP
#define PM_TESTS_RANDOM_SCHEMA_HPP

#include "tests/support/random_leaves.hpp"

namespace pmtest::random_parts {

class SchemaWriter : LeafWriter {
  public:
    SchemaWriter(Dice &dice, const CaseOptions &options, Focus focus)
        : LeafWriter(dice, options.dialect), options(options), focus(focus) {
        definition_count = draft == 3 ? 0 : int(dice.below(4));
        has_resources = draft > 3 && (dice.one_in(3) || options.ids);
        is_dynamic = has_resources && draft >= 8 && options.dynamic_references;
    }

    Text write() {
        Keywords definitions;
        for (int i = definition_count; i-- > 0;) {
            Keywords own = top_level(i);
            definitions.insert(definitions.begin(), {"d" + std::to_string(i), object(own)});
        }
        Keywords root = top_level(-1, definitions);
        static const std::map<int, Text> uris = {
            {4, "http://json-schema.org/draft-04/schema#"},
            {6, "http://json-schema.org/draft-06/schema#"},
            {7, "http://json-schema.org/draft-07/schema#"},
            {8, "https://json-schema.org/draft/2019-09/schema"},
            {9, "https://json-schema.org/draft/2020-12/schema"}};
        if (draft > 3) root.insert(root.begin(), {"$schema", quote(uris.at(draft))});
        return object(root);
    }

  private:
    struct Place {
        Text uri;
        int depth;
        bool consumed; // beneath a member or an item
        Focus focus;
    };

    static Text in_fragment(const Text &name) {
        static const std::map<char, Text> escapes = {{'/', "~1"},  {'~', "~0"},  {'%', "%25"},
                                                     {'^', "%5E"}, {'[', "%5B"}, {']', "%5D"}};
        Text text;
        for (char c : name) text += escapes.contains(c) ? escapes.at(c) : Text(1, c);
        return text;
    }

    Text id_keyword() const { return draft == 4 ? "id" : "$id"; }

    Text definitions_keyword() const { return draft >= 8 ? "$defs" : "definitions"; }

    Text uri_of(int definition) const {
        Text name = "d" + std::to_string(definition);
        if (has_resources) return (definition < 0 ? "root" : name) + ".json#";
        return definition < 0 ? "#" : "#/" + definitions_keyword() + "/" + name;
    }

    Keywords top_level(int definition, Keywords definitions = {}) {
        current = definition;
        has_node_anchor = is_dynamic && !dice.one_in(3);
        has_leaf_anchor = is_dynamic && draft == 9 && !dice.one_in(3);
        Keywords own =
            keywords({uri_of(definition), (definition < 0 ? 3 : 2) + dice.one_in(8), false, focus},
                     has_resources || definition < 0);
        if (has_leaf_anchor) {
            Keywords leaf = {{"$dynamicAnchor", quote("leaf")}};
            add_leaf(leaf, dice.near(focus));
            definitions.emplace_back("leaf", object(leaf));
        }
        if (!definitions.empty()) own.emplace_back(definitions_keyword(), object(definitions));
        if (has_node_anchor && draft == 9) put(own, "$dynamicAnchor", quote("node"));
        if (has_node_anchor && draft == 8) put(own, "$recursiveAnchor", "true");
        if (has_resources) {
            Text uri = uri_of(definition);
            uri.pop_back();
            own.insert(own.begin(), {id_keyword(), quote("https://example.com/" + uri)});
        }
        return own;
    }

    Text schema(const Place &above, const Text &path, bool consumes) {
        Place place = {above.uri + "/" + path, above.depth - 1, above.consumed || consumes,
                       consumes && !dice.one_in(3) ? Focus::scalars : above.focus};
        if (draft >= 6 && dice.one_in(14)) return dice.one_in(2) ? "true" : "false";
        if (!repeatable.empty() && dice.one_in(7)) {
            const Text &again = dice.pick(repeatable);
            if (place.consumed || again.find("$ref") == Text::npos) return again;
        }
        Keywords own = keywords(place, false);
        if (draft > 3 && (draft >= 8 || !has(own, "$ref")) && dice.one_in(25)) {
            Text anchor = "anchor" + std::to_string(counter++);
            put(own, draft >= 8 ? "$anchor" : id_keyword(),
                quote((draft >= 8 ? "" : "#") + anchor));
            finished.push_back(place.uri.substr(0, place.uri.find('#') + 1) + anchor);
        }
        finished.push_back(place.uri);
        Text text = object(own);
        bool is_tied = text.find("nchor") != Text::npos || text.find("Ref") != Text::npos;
        if (!is_tied && text.size() < 200) repeatable.push_back(text);
        return text;
    }

    Text list(const Place &place, const Text &key, bool consumes) {
        Texts members;
        for (size_t i = 0, count = 1 + dice.below(3); i < count; i++) {
            members.push_back(schema(place, key + "/" + std::to_string(i), consumes));
        }
        return join(members, "[]");
    }

    Text map(const Place &place, const Text &key, const Texts &keys, bool consumes) {
        Keywords members;
        for (const Text &name : keys)
            members.emplace_back(name, schema(place, key + "/" + in_fragment(name), consumes));
        return object(members);
    }

    void add_schema(Keywords &out, const Place &place, const Text &key, bool consumes) {
        add(out, key, [&] { return schema(place, key, consumes); });
    }

    // Takes a boolean in every draft.
    void add_rest(Keywords &out, const Place &place, const Text &key) {
        if (dice.one_in(2)) put(out, key, dice.one_in(6) ? "true" : "false");
        add_schema(out, place, key, true);
    }

    void add_dependency(Keywords &out, const Place &place) {
        bool has_schema = dice.one_in(2);
        Text key = draft < 8    ? "dependencies"
                   : has_schema ? "dependentSchemas"
                                : "dependentRequired";
        Text trigger = dice.pick(names);
        add(out, key, [&] {
            return has_schema ? map(place, key, {trigger}, false)
                              : object({{trigger, quoted_list(dice.some(names, 1, 2))}});
        });
    }

    void add_object_keyword(Keywords &out, const Place &place) {
        size_t roll = dice.below(12);
        if (roll < 2) return add_rest(out, place, "additionalProperties");
        if (roll < 4 && draft >= 4) {
            return add(out, "patternProperties", [&] {
                return map(place, "patternProperties", dice.some(patterns, 1, 2), true);
            });
        }
        if (roll == 4 && draft >= 4) return add_dependency(out, place);
        if (roll == 5 && draft >= 6) return add_schema(out, place, "propertyNames", true);
        if (roll < 8 && draft >= 8 && options.unevaluated)
            return add_rest(out, place, "unevaluatedProperties");
        add(out, "properties",
            [&] { return map(place, "properties", dice.some(names, 1, 3), true); });
    }

    void add_array_keyword(Keywords &out, const Place &place) {
        size_t roll = dice.below(10);
        if (roll < 3 && draft >= 4) {
            Text key = draft == 9 ? "prefixItems" : "items";
            add(out, key, [&] { return list(place, key, true); });
            if (dice.one_in(2)) add_rest(out, place, draft == 9 ? "items" : "additionalItems");
        } else if (roll < 5 && draft >= 6) {
            add_schema(out, place, "contains", true);
            while (draft >= 8 && dice.one_in(3)) add_count(out, "Contains");
        } else if (roll < 7 && draft >= 8 && options.unevaluated) {
            add_rest(out, place, "unevaluatedItems");
        } else {
            add_schema(out, place, "items", true);
        }
    }

    // Branches told apart by a member, as published schemas have them.
    Text tagged_branches(const Place &place) {
        Texts branches;
        bool is_closed = dice.one_in(2);
        for (const Text &tag : dice.some(strings, 2, 3)) {
            Text path = "oneOf/" + std::to_string(branches.size()) + "/properties/b";
            Keywords members = {{"a", object({{"enum", "[" + tag + "]"}})},
                                {"b", schema(place, path, true)}};
            Keywords branch = {{"type", quote("object")},
                               {"properties", object(members)},
                               {"required", quoted_list(is_closed ? Texts{"a", "b"} : Texts{"a"})}};
            if (is_closed) put(branch, "additionalProperties", "false");
            branches.push_back(object(branch));
        }
        return join(branches, "[]");
    }

    void add_combinator(Keywords &out, const Place &place) {
        size_t roll = dice.below(12);
        if (roll == 0) return add_schema(out, place, "not", false);
        if (roll < 3 && draft >= 7) {
            for (const char *key : {"if", "then", "else"}) {
                if (!dice.one_in(6)) add_schema(out, place, key, false);
            }
            return;
        }
        if (roll == 3 && place.focus == Focus::objects)
            return add(out, "oneOf", [&] { return tagged_branches(place); });
        Text key = roll < 5 ? "oneOf" : roll < 7 ? "anyOf" : "allOf";
        add(out, key, [&] { return list(place, key, false); });
    }

    void add_reference(Keywords &out, const Place &place) {
        if (has_leaf_anchor && dice.one_in(3)) return put(out, "$dynamicRef", quote("#leaf"));
        if (place.consumed && has_node_anchor && dice.one_in(2)) {
            return put(out, draft == 9 ? "$dynamicRef" : "$recursiveRef",
                       quote(draft == 9 ? "#node" : "#"));
        }
        if (place.consumed && !finished.empty() && dice.one_in(4))
            return put(out, "$ref", quote(dice.pick(finished)));
        int first = place.consumed ? -1 : current + 1;
        if (first == definition_count) return;
        put(out, "$ref", quote(uri_of(first + int(dice.below(size_t(definition_count - first))))));
    }

    void add_remark(Keywords &out) {
        if (draft >= 7 && dice.one_in(3)) {
            if (dice.one_in(2)) put(out, "contentEncoding", quote("base64"));
            if (dice.one_in(2)) put(out, "contentMediaType", quote("application/json"));
            return;
        }
        Text key = dice.pick({"title", "description", "default", "x-note", "format", "$defName"});
        if (key != "$defName")
            return put(out, key, quote(dice.pick({"email", "date", "uri-reference"})));
        if (draft > 3) put(out, key, quote("Named" + std::to_string(counter++)));
    }

    Keywords keywords(const Place &place, bool is_resource) {
        Keywords out;
        // Before 2019-09 a reference hides its siblings: identifiers, and targets of references.
        bool may_refer = draft >= 8 || !is_resource;
        size_t known = finished.size();
        for (size_t i = 1 + dice.below(place.depth > 1 ? 4 : 2); i > 0; i--) {
            size_t roll = dice.below(place.depth > 0 ? 16 : 7);
            Focus kind = dice.near(place.focus);
            if (roll == 0) {
                dice.one_in(2) ? add_remark(out) : add_stranger(out);
            } else if (roll == 1 || (roll == 7 && is_dynamic)) {
                if (draft < 8) finished.resize(known);
                if (may_refer) add_reference(out, place);
            } else if (roll < 7 || (roll < 12 && kind == Focus::scalars)) {
                add_leaf(out, kind);
            } else if (roll < 12) {
                kind == Focus::objects ? add_object_keyword(out, place)
                                       : add_array_keyword(out, place);
            } else {
                add_combinator(out, place);
            }
        }
        if (draft < 8 && has(out, "$ref")) finished.resize(known);
        if (draft == 3 && std::find(out.begin(), out.end(),
                                    std::pair<Text, Text>("type", quote("array"))) != out.end()) {
            put(out, "items", "{}");
        }
        return out;
    }

    const CaseOptions &options;
    Focus focus;
    int definition_count;
    bool has_resources;
    bool is_dynamic;
    int current = -1; // the definition being written
    bool has_node_anchor = false;
    bool has_leaf_anchor = false;
    size_t counter = 0;
    Texts finished;   // URIs
    Texts repeatable; // schemas
};

} // namespace pmtest::random_parts

#endif
