/* libFuzzer's entry points. FUZZ_TARGET names the target. */
#include <stdlib.h>

#include "tests/fuzz/fuzz.h"

PM_API int LLVMFuzzerInitialize(int *argc, char ***argv);
PM_API int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static fuzz_target *target;

int LLVMFuzzerInitialize(int *argc, char ***argv) {
    (void)argc, (void)argv;
    target = find_target(getenv("FUZZ_TARGET"));
    REQUIRE(target, "set FUZZ_TARGET");
    /* libFuzzer follows only the plugins that are loaded before it starts. */
    json_decref(pm_context_describe(shared_context(), NULL));
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    target((pm_text){(const char *)bytes, size});
    return 0;
}
