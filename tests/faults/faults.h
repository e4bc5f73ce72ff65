/* Failing each allocation of a scenario in turn. Paths start at the top of the source tree. */
#ifndef PM_TESTS_FAULTS_H
#define PM_TESTS_FAULTS_H

#include <pmconv/format.h>
#include <pmconv/pmconv.h>

#define DATA "tests/faults/data/"
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* Appends what it made, frees all else, and returns whether the library claimed success. */
typedef bool scenario(pm_buffer *out, pm_report *report);

typedef enum expectation { SUCCEEDS, IS_REFUSED } expectation;

/* Each disturbed run must report a lack of memory, or do just what an undisturbed one does. */
void try_each(scenario *run, expectation expected, const char *name_format, ...) PM_PRINTF(3, 4);

/* Each takes a result, which is NULL after a failure, and returns whether there was one. */
bool record_json(json_t *value, pm_buffer *out, pm_report *report);
bool record_schema(pm_schema *schema, pm_buffer *out, pm_report *report);

/* Has the plugins loaded, and may read files. */
extern pm_context *context;

void try_loading(void);
void try_reading(void);
void try_schemas(void);
void try_building(void);
void try_fitting(void);
void try_documents(void);
void try_search(void);

#endif
