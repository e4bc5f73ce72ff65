/* Fetching schemas over HTTP, through a cache that is checked with the server on every use. */
#ifndef PM_HTTP_H
#define PM_HTTP_H

#include <pmconv/plugin.h>

/* A body, with what is needed to ask whether it has changed. Start from all zeros. */
typedef struct resource {
    pm_buffer final_uri;
    pm_buffer etag;
    pm_buffer last_modified;
    pm_buffer body;
    bool must_revalidate; /* it may not stand in for a server that does not answer */
} resource;

void resource_release(resource *self);

typedef enum outcome {
    FETCHED,
    UNCHANGED,   /* the known copy stands */
    GONE,        /* the server says that there is no such thing */
    REFUSED,     /* any other answer that we cannot use, or a server that we cannot trust */
    UNREACHABLE, /* no answer, or a fault of the server */
    TOO_SLOW,
    TOO_LARGE,
    NO_MEMORY
} outcome;

typedef struct request {
    const char *uri;
    const resource *known; /* or NULL */
    size_t most_bytes;
    size_t most_seconds;
} request;

typedef struct reply {
    resource content;
    bool has_cache_control;
    bool is_no_store;
    bool is_web_page;
    pm_buffer cause; /* of a failure */
} reply;

/* `answer` starts from all zeros. */
outcome transfer(const request *asked, reply *answer);

/* The cache only saves work, so a failure to use it is a miss. */
bool cache_read(const char *uri, size_t most_bytes, resource *found);
void cache_write(const char *uri, const resource *content);
void cache_forget(const char *uri);

#endif
