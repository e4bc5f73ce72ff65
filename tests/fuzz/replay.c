/* Runs the files that are named, or else all of tests/fuzz/inputs, without libFuzzer. A file's name
 * starts with its target and a hyphen. */
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/fuzz/fuzz.h"

static void replay(const char *path) {
    fprintf(stderr, "%s\n", path);
    const char *name = basename(path);
    char *target_name = strndup(name, strcspn(name, "-"));
    fuzz_target *target = find_target(target_name);
    free(target_name);
    FILE *file = fopen(path, "rb");
    REQUIRE(target && file, path);
    pm_buffer input = {0};
    char block[4096];
    while (!feof(file) && !ferror(file))
        pm_buffer_append(&input, block, fread(block, 1, sizeof block, file));
    REQUIRE(!ferror(file) && !input.failed, path);
    fclose(file);
    target((pm_text){pm_buffer_text(&input), input.size});
    pm_buffer_release(&input);
}

int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++) replay(argv[i]);
    if (argc > 1) return 0;
    const char *top = getenv("PMCONV_SOURCE_DIR");
    pm_buffer pattern = {0};
    pm_buffer_printf(&pattern, "%s/tests/fuzz/inputs/*", top ? top : ".");
    glob_t found;
    REQUIRE(!glob(pm_buffer_text(&pattern), 0, NULL, &found), pattern.bytes);
    for (size_t i = 0; i < found.gl_pathc; i++) replay(found.gl_pathv[i]);
    globfree(&found);
    pm_buffer_release(&pattern);
    return 0;
}
