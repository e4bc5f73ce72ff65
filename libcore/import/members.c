/* Making a constraint from one member of a schema object. */
#include "libcore/import/importer.h"

static void keep_as_written(pm_constraint *constraint, const pm_value *value) {
    pm_constraint_disarm(constraint);
    pm_constraint_set_operand(constraint, pm_value_to_json(value));
}

static void import_unknown(importer *self, pm_constraint *constraint,
                           const dialect_index *dialect) {
    pm_text name = constraint->spelling;
    if ((dialect->dialect.flags & PM_DIALECT_HAS_EXTENSIONS) && text_starts_with(name, "x-")) {
        report_keyword(self->report, name, TREATED_ANNOTATION);
        return;
    }
    report_keyword(self->report, name, TREATED_FALLBACK);
    pm_finding finding = {
        .severity = PM_WARNING, .code = "unknown-keyword", .constraint = constraint};
    importer_say(self, constraint->node, finding, "unknown keyword \"%.*s\" has no effect%s",
                 TEXT_ARGS(name), advice_on_keyword(self, dialect, name));
}

static void import_hidden(importer *self, pm_constraint *constraint, const dialect_index *dialect) {
    report_keyword(self->report, constraint->spelling, TREATED_FALLBACK);
    pm_finding finding = {
        .severity = PM_WARNING, .code = "ignored-keyword", .constraint = constraint};
    importer_say(self, constraint->node, finding, "%s ignores \"%.*s\" beside a reference",
                 dialect->dialect.name, TEXT_ARGS(constraint->spelling));
}

static void import_unhandled(importer *self, pm_constraint *constraint) {
    constraint->role = PM_ROLE_UNHANDLED;
    report_keyword(self->report, constraint->spelling, TREATED_FALLBACK);
    pm_list_push(&self->unhandled, self->arena, constraint);
}

static void import_child(importer *self, pm_constraint *constraint, pm_text key, pm_text token,
                         const pm_value *value, scope within) {
    const pm_place *place = place_below(self, constraint->place, token, within);
    pm_node *node = import_node(self, value, place, within);
    if (node && constraint->role == PM_ROLE_DEFINITIONS) node->name = key;
    constraint_push_child(constraint, key, node);
}

static void import_children(importer *self, pm_constraint *constraint, const pm_value *value,
                            scope within) {
    pm_subschemas layout = constraint->keyword->subschemas;
    pm_arena *arena = self->schema->arena;
    if (layout == PM_SUBSCHEMAS_NONE) return;
    within.holder = constraint;
    if (layout == PM_SUBSCHEMAS_MAP || layout == PM_SUBSCHEMAS_MIXED_MAP) {
        for (size_t i = 0; i < value->size; i++) {
            const pm_member *member = &value->as.members[i];
            if (member->value.kind == PM_ARRAY) continue;
            pm_text key = text_copy(arena, text_of_key(member));
            import_child(self, constraint, key, key, &member->value, within);
        }
    } else if (value->kind == PM_ARRAY) {
        for (size_t i = 0; i < value->size; i++) {
            import_child(self, constraint, (pm_text){0}, text_of_index(arena, i),
                         &value->as.items[i], within);
        }
    } else {
        pm_constraint_add_child(constraint, import_node(self, value, constraint->place, within));
    }
}

/* An expansion says what its keyword checks, so a format in one is always asserted. */
static pm_role role_in(const importer *self, const pm_keyword *keyword, unsigned flags,
                       scope within) {
    bool asserts = self->options.assert_formats || within.expanding;
    bool annotates =
        (flags & PM_SPELLING_ANNOTATES) || ((flags & PM_SPELLING_ASSERTS_ON_REQUEST) && !asserts);
    return annotates ? PM_ROLE_ANNOTATION : keyword->role;
}

/* Annotations and definitions beside a reference do no harm. The id at the top of a document is
 * kept too, since every author who writes one there means it. */
static bool survives_hiding(pm_role role, const pm_node *node) {
    return role == PM_ROLE_ANNOTATION || role == PM_ROLE_DEFINITIONS || role == PM_ROLE_DIALECT ||
           (role == PM_ROLE_IDENTIFIER && !node->place->parent);
}

static void refuse_value(importer *self, pm_constraint *constraint, const pm_value *value,
                         flaw found, bool is_harmless, const char *advice) {
    pm_finding finding = {.severity = is_harmless ? PM_WARNING : PM_ERROR,
                          .code = "invalid-value",
                          .constraint = constraint,
                          .place = found.place};
    if (found.found) {
        importer_say(self, constraint->node, finding, "%s\"%.*s\" must be %s, not %s%s",
                     found.found == value ? "" : "each member of ", TEXT_ARGS(constraint->spelling),
                     found.expected, describe_value(self, found.found), advice);
    } else {
        importer_say(self, constraint->node, finding, "\"%.*s\" has a wrong value: %s%s",
                     TEXT_ARGS(constraint->spelling), found.expected, advice);
    }
    report_keyword(self->report, constraint->spelling, TREATED_FALLBACK);
    keep_as_written(constraint, value);
}

static void import_known(importer *self, pm_constraint *constraint, const pm_member *member,
                         const dialect_row *row, const pm_keyword *keyword, scope within) {
    const pm_value *value = &member->value;
    unsigned flags = row ? row->spelling->flags : 0;
    bool is_unofficial = flags & PM_SPELLING_UNOFFICIAL;
    pm_constraint_set_keyword(constraint, keyword);
    if (!constraint->keyword) return;
    constraint->role = role_in(self, keyword, flags, within);
    constraint->operand = NULL;
    flaw found = read_operand(self, constraint, row ? row->standard : NULL, value);
    if (!found.expected) {
        within.holds_back_faults |= is_unofficial && constraint->role == PM_ROLE_DEFINITIONS;
        import_children(self, constraint, value, within);
        return;
    }
    const dialect_row *habit = row ? habit_row(self, constraint->node, member, row) : NULL;
    if (habit && self->options.lenient) {
        tell_of_habit(self, constraint, value, false);
        import_known(self, constraint, member, habit, habit->keyword, within);
        return;
    }
    const char *advice = advice_on_dialect(self, constraint, value, within.resource);
    if (habit)
        advice = pm_arena_printf(self->arena, "%s; --lenient reads it as its author meant", advice);
    refuse_value(self, constraint, value, found,
                 is_unofficial || constraint->role == PM_ROLE_ANNOTATION, advice ? advice : "");
}

/* For a member that has no effect where it stands. */
static void import_inert(importer *self, pm_constraint *constraint, const pm_value *value,
                         const dialect_index *dialect, bool is_known, bool is_hidden) {
    keep_as_written(constraint, value);
    if (dialect && !is_known) {
        import_unknown(self, constraint, dialect);
    } else if (dialect && is_hidden) {
        import_hidden(self, constraint, dialect);
    } else {
        import_unhandled(self, constraint);
    }
}

void import_member(importer *self, pm_node *node, const pm_member *member, scope within,
                   bool is_hidden) {
    const reading *how = &within.resource->reading;
    pm_text name = text_of_key(member);
    const dialect_row *row = reading_row(how, name);
    name = row ? (pm_text){row->spelling->name, name.size} : text_copy(self->schema->arena, name);
    const pm_keyword *keyword = row ? row->keyword : dialects_extension(self->context, name);
    pm_constraint *constraint =
        node_insert(node, pm_node_size(node), place_below(self, node->place, name, within));
    if (!constraint || importer_stopped(self)) return;
    constraint->spelling = name;

    /* What a meta-schema leaves out on purpose is no habit. */
    bool is_foreign = !row && !keyword && how->dialect && !dialect_row_named(how->dialect, name);
    const dialect_row *habit = is_foreign ? habit_row(self, node, member, NULL) : NULL;
    if (habit && self->options.lenient) {
        row = habit;
        keyword = habit->keyword;
    }
    pm_role role =
        keyword ? role_in(self, keyword, row ? row->spelling->flags : 0, within) : PM_ROLE_UNKNOWN;
    is_hidden = is_hidden && !survives_hiding(role, node);
    bool is_meant = is_hidden && role == PM_ROLE_ASSERTION;
    if (keyword && (!is_hidden || (is_meant && self->options.lenient))) {
        import_known(self, constraint, member, row, keyword, within);
    } else {
        import_inert(self, constraint, &member->value, how->dialect, row || keyword, is_hidden);
    }
    if (habit || is_meant) tell_of_habit(self, constraint, &member->value, !habit);
}
