// The example programs and the plan, built and run against an installed copy.
#include "tests/examples/installed.hpp"

using namespace pmtest;

namespace {

using ExamplePrograms = Installed;

TEST_F(ExamplePrograms, EachBuildsAndRunsCleanUnderAddressSanitizer) {
    const char *const cases[][3] = {
        {"registry", "$.members[0].id: ids start at 1", "#/properties/name: the check"},
        {"codec", R"("status":"shipped")", "$.lines[0].price: we do not take XTS"},
        {"import", "data.json:1:11: $.count", "(widened)"},
    };
#ifdef __SANITIZE_THREAD__
    // The library is built likewise, and the two sanitizers cannot share a program.
    const std::string sanitizer = "thread";
#else
    const std::string sanitizer = "address";
#endif
    for (const auto &[name, first, second] : cases) {
        SCOPED_TRACE(name);
        Outcome ran = shell("cc $EXAMPLES/programs/" + std::string(name) +
                            ".c -Wall -Wextra -Werror -fsanitize=" + sanitizer +
                            " $(pkg-config --cflags --libs pmconv)\n./a.out");
        EXPECT_EQ(ran.status, 0);
        EXPECT_EQ(ran.err, "");
        EXPECT_HAS(ran.out, first);
        EXPECT_HAS(ran.out, second);
    }
}

TEST_F(ExamplePrograms, ThePlanPassesItsSchemaAndConverts) {
    EXPECT_EQ(pmconv("validate $EXAMPLES/../plan.schema.json $EXAMPLES/plans/orders.yaml").status,
              0);
    Outcome types =
        pmconv("convert $EXAMPLES/plans/orders.yaml --from plan --to typescript --name Report");
    EXPECT_EQ(types.status, 0) << types.err;
    EXPECT_HAS(types.out, "customer: Customer | null;");
}

} // namespace
