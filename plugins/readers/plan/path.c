/* Paths into the output: JSON Pointers, in which "*" is every item of an array or a record. */
#include "plugins/readers/plan/plan.h"

/* Takes the next token off a path that starts with "/", and undoes its escapes. */
static pm_text next_token(derivation *plan, pm_text *path) {
    size_t end = 1;
    while (end < path->size && path->bytes[end] != '/') end++;
    char *token = pm_arena_alloc(plan->arena, end, 1);
    size_t size = 0;
    for (size_t i = 1; token && i < end; i++) {
        token[size] = path->bytes[i];
        bool is_escape = token[size] == '~' && i + 1 < end &&
                         (path->bytes[i + 1] == '0' || path->bytes[i + 1] == '1');
        if (is_escape && path->bytes[++i] == '1') token[size] = '/';
        size++;
    }
    *path = (pm_text){path->bytes + end, path->size - end};
    return (pm_text){token, size};
}

static outline *step_into(const outline *shape, pm_text token) {
    if (shape->kind != OUTLINE_OBJECT) return text_is(token, "*") ? shape->items : NULL;
    const field *found = field_find(shape, token);
    return found ? found->value : NULL;
}

static void explain_dead_end(derivation *plan, pm_position position, outline *last, pm_text token) {
    pm_list choices = outline_choices(plan, last);
    const outline *nearest = last;
    for (size_t i = choices.count; i-- > 0;) {
        const outline *choice = choices.items[i];
        if (choice->items || choice->kind == OUTLINE_OBJECT) nearest = choice;
    }
    if (nearest->kind == OUTLINE_OBJECT) {
        field_fail_missing(plan, position, nearest, token);
    } else {
        plan_fail(plan, position, "plan-path", "there is no %s in %s%s", quoted(plan, token),
                  outline_noun(nearest), nearest->items ? "; its items are \"*\"" : "");
    }
}

pm_list follow_path(derivation *plan, outline *root, pm_text path, const pm_position *position) {
    pm_list reached = {0};
    if (path.size && path.bytes[0] != '/') {
        if (position) {
            plan_fail(plan, *position, "plan-path", "the path %s must start with \"/\"",
                      quoted(plan, path));
        }
        return reached;
    }
    pm_list_push(&reached, plan->arena, root);
    while (path.size && reached.count && !plan_failed(plan)) {
        pm_text token = next_token(plan, &path);
        pm_list next = {0};
        for (size_t i = 0; i < reached.count; i++) {
            pm_list choices = outline_choices(plan, reached.items[i]);
            for (size_t j = 0; j < choices.count; j++) {
                outline *inner = step_into(choices.items[j], token);
                if (inner) pm_list_push(&next, plan->arena, inner);
            }
        }
        if (!next.count && position) explain_dead_end(plan, *position, reached.items[0], token);
        reached = next;
    }
    return plan_failed(plan) ? (pm_list){0} : reached;
}
