/* Times the command on the same records in JSON, YAML and TOML: as one large document, and as a
 * folder of small files. Its argument is the command's path. */
#include <spawn.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ; // NOLINT(readability-redundant-declaration)

enum { SMALL_FILES = 5000, RECORDS_IN_SMALL = 3, RECORDS_IN_LARGE = 150000, ROUNDS = 3 };

static const char SCHEMA[] =
    "{\"required\":[\"jobs\"],\"properties\":{\"jobs\":{\"type\":\"array\",\"items\":{"
    "\"required\":[\"name\",\"retries\",\"limits\"],\"properties\":{\"name\":{\"type\":\"string\"},"
    "\"retries\":{\"minimum\":0},\"tags\":{\"items\":{\"enum\":[\"linux\",\"fast\"]}}}}}}}";

/* A record is its pieces with a number between each two. */
typedef struct syntax {
    const char *extension;
    const char *opening;
    const char *record[3];
    const char *separator;
    const char *closing;
} syntax;

static const syntax SYNTAXES[] = {
    {"json",
     "{\"jobs\": [\n",
     {"  {\"name\": \"build-", "\", \"command\": \"make --jobs 2 check\", \"retries\": ",
      ", \"tags\": [\"linux\", \"fast\"], \"limits\": {\"hours\": 1.5, \"network\": false}}"},
     ",\n",
     "]}\n"},
    {"yaml",
     "jobs:\n",
     {"  - name: build-", "\n    command: make --jobs 2 check\n    retries: ",
      "\n    tags: [linux, fast]\n    limits:\n      hours: 1.5\n      network: false\n"},
     "",
     ""},
    {"toml",
     "",
     {"[[jobs]]\nname = \"build-", "\"\ncommand = \"make --jobs 2 check\"\nretries = ",
      "\ntags = [\"linux\", \"fast\"]\n[jobs.limits]\nhours = 1.5\nnetwork = false\n"},
     "\n",
     ""},
};

static bool write_records(const char *path, const syntax *form, size_t count) {
    FILE *file = fopen(path, "w");
    if (!file) return false;
    fputs(form->opening, file);
    for (size_t i = 0; i < count; i++) {
        fprintf(file, "%s%s%zu%s%zu%s", i ? form->separator : "", form->record[0], i,
                form->record[1], i % 5, form->record[2]);
    }
    fputs(form->closing, file);
    bool failed = ferror(file);
    return !fclose(file) && !failed;
}

typedef struct cost {
    double seconds; /* of the processor, and the least of the rounds; negative on failure */
    double megabytes;
} cost;

static double seconds_of(struct timeval time) {
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

static cost validate(const char *program, const char *data) {
    const char *words[] = {program,       "validate",    "--jobs=1", "--quiet",
                           "--include=*", "schema.json", data,       NULL};
    cost best = {0};
    for (int round = 0; round < ROUNDS; round++) {
        pid_t child = 0;
        int status = 0;
        struct rusage used;
        if (posix_spawn(&child, program, NULL, NULL, (char **)words, environ) ||
            wait4(child, &status, 0, &used) < 0 || status) {
            return (cost){-1};
        }
        double seconds = seconds_of(used.ru_utime) + seconds_of(used.ru_stime);
        if (!round || seconds < best.seconds)
            best = (cost){seconds, (double)used.ru_maxrss / 976.5625};
    }
    return best;
}

static bool measure(const char *program, const syntax *form) {
    char path[64];
    snprintf(path, sizeof path, "large.%s", form->extension);
    struct stat large;
    bool is_good = write_records(path, form, RECORDS_IN_LARGE) && !stat(path, &large);
    cost whole = is_good ? validate(program, path) : (cost){-1};
    unlink(path);

    is_good = is_good && !mkdir("small", 0700);
    for (size_t i = 0; is_good && i < SMALL_FILES; i++) {
        snprintf(path, sizeof path, "small/%zu.%s", i, form->extension);
        is_good = write_records(path, form, RECORDS_IN_SMALL);
    }
    cost folder = is_good ? validate(program, "small") : (cost){-1};
    for (size_t i = 0; i < SMALL_FILES; i++) {
        snprintf(path, sizeof path, "small/%zu.%s", i, form->extension);
        unlink(path);
    }
    rmdir("small");

    if (!is_good || whole.seconds < 0 || folder.seconds < 0) return false;
    double size = (double)large.st_size / 1e6;
    printf("%-6s %8.1f %8.0f %14.1f %15.0f\n", form->extension, size, size / whole.seconds,
           whole.megabytes / size, folder.seconds * 1e3);
    return true;
}

int main(int argc, char **argv) {
    char folder[] = "bench-XXXXXX";
    if (argc != 2 || argv[1][0] != '/' || !mkdtemp(folder) || chdir(folder)) {
        fputs("give the absolute path of pmconv, in a folder that can be written\n", stderr);
        return 2;
    }
    FILE *schema = fopen("schema.json", "w");
    if (schema) fputs(SCHEMA, schema);
    bool is_good = schema && !fclose(schema);
    puts("syntax large MB     MB/s  memory / size  5,000 files ms");
    for (size_t i = 0; is_good && i < sizeof SYNTAXES / sizeof *SYNTAXES; i++) {
        is_good = measure(argv[1], &SYNTAXES[i]);
        if (!is_good) fprintf(stderr, "the run on %s failed\n", SYNTAXES[i].extension);
    }
    unlink("schema.json");
    return chdir("..") || rmdir(folder) || !is_good;
}
