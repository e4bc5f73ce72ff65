// Short-hands for the tests of the search.
#ifndef PM_TESTS_SEARCHING_HPP
#define PM_TESTS_SEARCHING_HPP

#include <pmconv/kit/search.h>

#include "tests/support/library.hpp"

namespace pmtest {

using Search = Owned<pm_search, pm_search_free>;

inline const pm_node *root_of(const pm_schema *schema) {
    return schema ? pm_schema_root(schema) : nullptr;
}

// The witness as text, or "none" or "undecided".
inline std::string find(const pm_node *accepting, const pm_node *refusing) {
    const Search search(pm_search_new(pm_schema_context(pm_node_schema(accepting))));
    const pm_value *witness = nullptr;
    const pm_search_answer answer =
        pm_search_find(search.get(), accepting, refusing, &witness, nullptr);
    if (answer != PM_SEARCH_FOUND) return answer == PM_SEARCH_NONE ? "none" : "undecided";
    pm_buffer out{};
    pm_value_write(&out, witness, PM_LAYOUT_COMPACT);
    return take(out);
}

inline Json changes_of(const pm_node *old_node, const pm_node *new_node, unsigned flags = 0) {
    const Search search(pm_search_new(pm_schema_context(pm_node_schema(old_node))));
    return Json(pm_search_changes(search.get(), &old_node, &new_node, 1, flags, nullptr));
}

} // namespace pmtest

#endif
