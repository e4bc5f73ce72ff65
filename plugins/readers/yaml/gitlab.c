/* GitLab's `!reference [.job, script]`, which stands for the value at that path from the root. */
#include "plugins/readers/yaml/document.h"

/* As in GitLab. */
enum { LONGEST_CHAIN = 10 };

/* As in the instance, the last member with a key counts. Each step costs as a repeat does. */
static const node *find_member(const node *mapping, const node *name, size_t *steps) {
    const node *found = NULL;
    if (mapping->type != TYPE_MAPPING || is_collection(name)) return NULL;
    for (const node *key = mapping->first; key; key = key->next->next, ++*steps) {
        if (key->text.size != name->text.size) continue;
        if (!memcmp(key->text.bytes, name->text.bytes, key->text.size)) found = key->next;
    }
    return found;
}

static const node *follow(document *self, const node *reference, size_t depth) {
    enum { STEPS_PER_VALUE = 16 };
    if (depth == LONGEST_CHAIN) {
        cursor_error(self->in, reference->at, "not-json",
                     "this !reference leads back to itself, or through more than %d others",
                     LONGEST_CHAIN);
        return NULL;
    }
    const node *target = reference->first ? self->root : NULL;
    size_t steps = STEPS_PER_VALUE;
    for (const node *name = reference->first; name && target; name = name->next) {
        target = find_member(target, name, &steps);
        if (target && target->is_reference && !(target = follow(self, target, depth + 1))) {
            return NULL;
        }
    }
    if (!charge_repeats(self, steps / STEPS_PER_VALUE, reference->at)) return NULL;
    if (target) return target;
    pm_finding warning = cursor_warning(self->in, reference->at, "unknown-reference");
    pm_report_add(self->in->report, &warning,
                  "this file has nothing at the path of the !reference, so it is read as a list");
    return reference;
}

const node *follow_reference(document *self, const node *reference) {
    const node *target = follow(self, reference, 0);
    return target && charge_repeats(self, target->weight, reference->at) ? target : NULL;
}
