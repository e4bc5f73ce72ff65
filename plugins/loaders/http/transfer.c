/* One GET through libcurl, which also reads the proxy variables. */
#include <curl/curl.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "plugins/loaders/http/http.h"

enum { MOST_REDIRECTS = 10, MOST_SECONDS = 1000000 };

static const char ACCEPT[] = "Accept: application/schema+json, application/json;q=0.9, "
                             "application/yaml;q=0.8, */*;q=0.1";

typedef struct exchange {
    const request *asked;
    reply *answer;
    bool is_too_large;
    char error[CURL_ERROR_SIZE];
} exchange;

/* libcurl is never shut down, since the program may use it too. The plugin is linked to stay. */
static CURLcode start_status;

static void start_curl(void) { start_status = curl_global_init(CURL_GLOBAL_DEFAULT); }

/* This counts bytes after decompression. */
static size_t take_body(char *bytes, size_t size, size_t count, void *data) {
    exchange *self = data;
    pm_buffer *body = &self->answer->content.body;
    size *= count;
    self->is_too_large = size > self->asked->most_bytes - body->size;
    if (!self->is_too_large) pm_buffer_append(body, bytes, size);
    return self->is_too_large || body->failed ? 0 : size;
}

/* What follows `name` on the line, trimmed and up to any control character. Else NULL bytes. */
static pm_text header_value(pm_text line, const char *name) {
    size_t start = strlen(name);
    if (line.size < start || strncasecmp(line.bytes, name, start)) return (pm_text){0};
    while (start < line.size && (line.bytes[start] == ' ' || line.bytes[start] == '\t')) start++;
    size_t end = start;
    while (end < line.size && (unsigned char)line.bytes[end] >= ' ') end++;
    while (end > start && line.bytes[end - 1] == ' ') end--;
    return (pm_text){line.bytes + start, end - start};
}

/* One with an argument, such as no-cache="Set-Cookie", is about headers that we do not keep. */
static bool has_directive(pm_text list, const char *name) {
    size_t size = strlen(name);
    for (size_t at = 0; list.bytes && at + size <= list.size; at++) {
        bool starts = !at || strchr(", ", list.bytes[at - 1]);
        bool ends = at + size == list.size || strchr(",; ", list.bytes[at + size]);
        if (starts && ends && !strncasecmp(list.bytes + at, name, size)) return true;
    }
    return false;
}

static void keep_header(pm_buffer *into, pm_text line, const char *name, bool is_new_response) {
    pm_text value = header_value(line, name);
    if (value.bytes || is_new_response) pm_buffer_truncate(into, 0);
    if (value.bytes) pm_buffer_append(into, value.bytes, value.size);
}

static size_t take_header(char *bytes, size_t size, size_t count, void *data) {
    reply *answer = ((exchange *)data)->answer;
    pm_text line = {bytes, size * count};
    /* Each redirect brings its own headers, and only the last count. */
    bool is_new_response = header_value(line, "HTTP/").bytes;
    keep_header(&answer->content.etag, line, "ETag:", is_new_response);
    keep_header(&answer->content.last_modified, line, "Last-Modified:", is_new_response);
    if (is_new_response) {
        answer->has_cache_control = answer->is_no_store = answer->content.must_revalidate = false;
    }
    pm_text directives = header_value(line, "Cache-Control:");
    answer->has_cache_control |= directives.bytes != NULL;
    answer->is_no_store |= has_directive(directives, "no-store");
    answer->content.must_revalidate |=
        has_directive(directives, "must-revalidate") || has_directive(directives, "no-cache");
    return line.size;
}

static bool add_header(struct curl_slist **headers, const char *start, const char *rest) {
    pm_buffer line = {0};
    pm_buffer_printf(&line, "%s%s", start, rest);
    struct curl_slist *longer = line.failed ? NULL : curl_slist_append(*headers, line.bytes);
    pm_buffer_release(&line);
    if (longer) *headers = longer;
    return longer;
}

static bool list_headers(struct curl_slist **headers, const resource *known) {
    if (!add_header(headers, ACCEPT, "")) return false;
    if (known && known->etag.size) return add_header(headers, "If-None-Match: ", known->etag.bytes);
    if (!known || !known->last_modified.size) return true;
    return add_header(headers, "If-Modified-Since: ", known->last_modified.bytes);
}

/* Each of these stops at the first option that libcurl refuses. */
#define SET(option, value) (code = code ? code : curl_easy_setopt(curl, option, value))

static CURLcode restrict_transfer(CURL *curl, const request *asked) {
    CURLcode code = CURLE_OK;
    bool is_secure = !strncasecmp(asked->uri, "https:", strlen("https:"));
#if CURL_AT_LEAST_VERSION(7, 85, 0)
    SET(CURLOPT_PROTOCOLS_STR, is_secure ? "https" : "http,https");
#else
    SET(CURLOPT_PROTOCOLS, (long)(is_secure ? CURLPROTO_HTTPS : CURLPROTO_HTTP | CURLPROTO_HTTPS));
#endif
    SET(CURLOPT_FOLLOWLOCATION, 1L);
    SET(CURLOPT_MAXREDIRS, (long)MOST_REDIRECTS);
    long seconds = asked->most_seconds < MOST_SECONDS ? (long)asked->most_seconds : MOST_SECONDS;
    /* To libcurl, zero is no limit. */
    SET(CURLOPT_TIMEOUT_MS, seconds ? seconds * 1000 : 1L);
    SET(CURLOPT_SSL_VERIFYPEER, 1L);
    SET(CURLOPT_SSL_VERIFYHOST, 2L);
    const char *authorities = secure_getenv("CURL_CA_BUNDLE");
    if (!authorities || !*authorities) authorities = secure_getenv("SSL_CERT_FILE");
    if (authorities && *authorities) SET(CURLOPT_CAINFO, authorities);
    return code;
}

static CURLcode perform(CURL *curl, exchange *self, struct curl_slist *headers) {
    CURLcode code = restrict_transfer(curl, self->asked);
    SET(CURLOPT_ERRORBUFFER, self->error);
    SET(CURLOPT_URL, self->asked->uri);
    SET(CURLOPT_NOSIGNAL, 1L);
    SET(CURLOPT_FAILONERROR, 1L);
    SET(CURLOPT_USERAGENT, "pmconv/" PM_VERSION);
    SET(CURLOPT_ACCEPT_ENCODING, "");
    SET(CURLOPT_HTTPHEADER, headers);
    SET(CURLOPT_HEADERFUNCTION, take_header);
    SET(CURLOPT_HEADERDATA, self);
    SET(CURLOPT_WRITEFUNCTION, take_body);
    SET(CURLOPT_WRITEDATA, self);
    return code ? code : curl_easy_perform(curl);
}

static outcome read_status(CURL *curl, const exchange *self) {
    long status = 0;
    const char *final_uri = NULL;
    const char *type = NULL;
    reply *answer = self->answer;
    curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &status);
    curl_easy_getinfo(curl, CURLINFO_EFFECTIVE_URL, &final_uri);
    curl_easy_getinfo(curl, CURLINFO_CONTENT_TYPE, &type);
    pm_buffer_puts(&answer->content.final_uri, final_uri ? final_uri : self->asked->uri);
    /* A network's sign-in page must not push a good copy out of the cache. */
    const char *body = pm_buffer_text(&answer->content.body);
    answer->is_web_page = type && strcasestr(type, "html") && body[strspn(body, " \t\r\n")] == '<';
    if (status == 200 || status == 203) return FETCHED;
    if (status == 304 && self->asked->known) return UNCHANGED;
    pm_buffer_printf(&answer->cause, "the server answered with HTTP status %ld", status);
    if (status == 404 || status == 410) return GONE;
    return status >= 500 || status == 429 || status == 408 ? UNREACHABLE : REFUSED;
}

static outcome read_failure(CURLcode code, const exchange *self) {
    const request *asked = self->asked;
    pm_buffer *cause = &self->answer->cause;
    if (self->is_too_large) {
        pm_buffer_printf(cause, "it is larger than %zu bytes (limit %s)", asked->most_bytes,
                         pm_limit_name(PM_LIMIT_FETCH_BYTES));
        return TOO_LARGE;
    }
    if (code == CURLE_OPERATION_TIMEDOUT) {
        pm_buffer_printf(cause, "it took more than %zu s (limit %s)", asked->most_seconds,
                         pm_limit_name(PM_LIMIT_FETCH_SECONDS));
        return TOO_SLOW;
    }
    if (code == CURLE_UNSUPPORTED_PROTOCOL && strstr(self->error, "Protocol")) {
        pm_buffer_puts(cause, "a redirect may lead only to https, or from http to http");
        return REFUSED;
    }
    pm_buffer_puts(cause, *self->error ? self->error : curl_easy_strerror(code));
    switch (code) {
    case CURLE_OUT_OF_MEMORY: return NO_MEMORY;
    case CURLE_COULDNT_RESOLVE_PROXY:
    case CURLE_COULDNT_RESOLVE_HOST:
    case CURLE_COULDNT_CONNECT:
    case CURLE_SSL_CONNECT_ERROR:
    case CURLE_GOT_NOTHING:
    case CURLE_PARTIAL_FILE:
    case CURLE_SEND_ERROR:
    case CURLE_RECV_ERROR: return UNREACHABLE;
    default: return REFUSED;
    }
}

outcome transfer(const request *asked, reply *answer) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, start_curl);
    exchange self = {.asked = asked, .answer = answer};
    struct curl_slist *headers = NULL;
    CURL *curl = start_status ? NULL : curl_easy_init();
    CURLcode code = start_status ? start_status : CURLE_OUT_OF_MEMORY;
    if (curl && list_headers(&headers, asked->known)) code = perform(curl, &self, headers);
    bool has_status = code == CURLE_OK || code == CURLE_HTTP_RETURNED_ERROR;
    outcome result = has_status ? read_status(curl, &self) : read_failure(code, &self);
    curl_easy_cleanup(curl);
    curl_slist_free_all(headers);
    const resource *content = &answer->content;
    bool has_failed = content->body.failed || content->final_uri.failed || content->etag.failed ||
                      content->last_modified.failed || answer->cause.failed;
    return has_failed ? NO_MEMORY : result;
}
