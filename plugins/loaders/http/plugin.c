/* The loader for http and https: when to believe the server, and when the cache. */
#include <string.h>

#include "plugins/loaders/http/http.h"

void resource_release(resource *self) {
    pm_buffer_release(&self->final_uri);
    pm_buffer_release(&self->etag);
    pm_buffer_release(&self->last_modified);
    pm_buffer_release(&self->body);
}

static void reply_release(reply *self) {
    resource_release(&self->content);
    pm_buffer_release(&self->cause);
}

static outcome ask(request asked, reply *answer) {
    outcome result = transfer(&asked, answer);
    if (result != UNCHANGED ||
        !strcmp(answer->content.final_uri.bytes, pm_buffer_text(&asked.known->final_uri))) {
        return result;
    }
    /* The redirect now leads elsewhere, and an ETag means nothing outside its own resource. */
    reply_release(answer);
    asked.known = NULL;
    return transfer(&asked, answer);
}

static void update_cache(const char *uri, outcome result, const reply *answer, resource *cached) {
    bool is_answer = result == UNCHANGED || (result == FETCHED && !answer->is_web_page);
    if (result == GONE || (is_answer && answer->is_no_store)) {
        cache_forget(uri);
    } else if (is_answer && result == FETCHED) {
        cache_write(uri, &answer->content);
    } else if (is_answer && answer->has_cache_control &&
               answer->content.must_revalidate != cached->must_revalidate) {
        cached->must_revalidate = answer->content.must_revalidate;
        cache_write(uri, cached);
    }
}

static pm_status report_failure(const char *uri, outcome result, const char *cause,
                                const resource *copy, pm_report *report) {
    if (result == NO_MEMORY) return pm_report_no_memory(report);
    bool could_stand_in = copy && (result == UNREACHABLE || result == TOO_SLOW);
    if (could_stand_in && !copy->must_revalidate) {
        pm_finding finding = {.severity = PM_WARNING, .code = "stale-cache", .file = uri};
        return pm_report_add(report, &finding,
                             "using the cached copy, which may be out of date: %s", cause);
    }
    bool is_limit = result == TOO_SLOW || result == TOO_LARGE;
    pm_finding finding = {.severity = PM_ERROR,
                          .status = is_limit ? PM_ERROR_LIMIT : PM_ERROR_IO,
                          .code = is_limit ? "limit" : "unreadable",
                          .file = uri};
    return pm_report_add(report, &finding, "cannot fetch it: %s%s", cause,
                         could_stand_in ? "; the server forbids using the cached copy unchecked"
                                        : "");
}

static pm_status fetch(pm_context *context, const char *uri, pm_buffer *body, pm_buffer *final_uri,
                       pm_report *report) {
    request asked = {.uri = uri,
                     .most_bytes = pm_context_limit(context, PM_LIMIT_FETCH_BYTES),
                     .most_seconds = pm_context_limit(context, PM_LIMIT_FETCH_SECONDS)};
    resource cached = {0};
    if (cache_read(uri, asked.most_bytes, &cached)) asked.known = &cached;
    reply answer = {0};
    outcome result = ask(asked, &answer);
    update_cache(uri, result, &answer, &cached);

    pm_status status = PM_OK;
    if (result != FETCHED && result != UNCHANGED) {
        status = report_failure(uri, result, pm_buffer_text(&answer.cause), asked.known, report);
    }
    if (status == PM_OK) {
        const resource *chosen = result == FETCHED ? &answer.content : &cached;
        pm_buffer_append(body, chosen->body.bytes, chosen->body.size);
        pm_buffer_append(final_uri, chosen->final_uri.bytes, chosen->final_uri.size);
        if (body->failed || final_uri->failed) status = pm_report_no_memory(report);
    }
    reply_release(&answer);
    resource_release(&cached);
    return status;
}

static pm_status start(pm_registrar *registrar) {
    static const char *const schemes[] = {"http", "https", NULL};
    static const pm_loader loader = {
        .size = sizeof loader, .name = "http", .schemes = schemes, .fetch = fetch};
    return pm_register_loader(registrar, &loader);
}

PM_PLUGIN("http", PM_VERSION, start);
