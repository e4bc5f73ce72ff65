/* From a finding to a diagnostic. Its text and position are worked out at once, so a report does
 * not depend on the schema that it speaks of. */
#include "libcore/host/report.h"
#include "libcore/model/model.h"
#include "libcore/support/text.h"
#include "libcore/support/uri.h"

static void locate(pm_diagnostic *diagnostic, pm_buffer *location, const pm_place *place,
                   pm_part part) {
    const source *in = place->source;
    pm_buffer pointer = {0};
    place_write_pointer(&pointer, NULL, place);
    diagnostic->file = pm_document_name(in->document);
    diagnostic->position =
        pm_document_locate(in->document, pm_buffer_text(&pointer), pointer.size, part);
    pm_buffer_puts(location, in->uri);
    pm_buffer_puts(location, "#");
    uri_encode(location, text_of_buffer(&pointer));
    location->failed |= pointer.failed;
    diagnostic->location = location->bytes;
    pm_buffer_release(&pointer);
}

pm_status pm_report_add(pm_report *report, const pm_finding *finding, const char *format, ...) {
    pm_diagnostic added = {.severity = finding->severity == PM_HINT ? PM_NOTE : finding->severity,
                           .is_hint = finding->severity == PM_HINT,
                           .effect = finding->effect,
                           .code = finding->code ? finding->code : "error",
                           .file = finding->file,
                           .position = finding->position};
    pm_status status = PM_OK;
    if (finding->severity == PM_ERROR) status = finding->status ? finding->status : PM_ERROR_INPUT;
    if (!report) return status;

    pm_buffer message = {0};
    pm_buffer location = {0};
    pm_buffer keyword = {0};
    va_list arguments;
    va_start(arguments, format);
    pm_buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    added.message = pm_buffer_text(&message);

    const pm_constraint *constraint = finding->constraint;
    if (constraint) {
        pm_buffer_append(&keyword, constraint->spelling.bytes, constraint->spelling.size);
        added.keyword = keyword.bytes;
    }
    const pm_place *place = finding->place ? finding->place : pm_constraint_place(constraint);
    if (place && place->source && report_wants_place(report, finding->severity)) {
        locate(&added, &location, place, finding->place ? PM_AT_VALUE : PM_AT_KEY);
    }
    bool failed = message.failed || location.failed || keyword.failed;
    status = failed ? pm_report_no_memory(report) : report_add_diagnostic(report, &added, status);
    pm_buffer_release(&message);
    pm_buffer_release(&location);
    pm_buffer_release(&keyword);
    return status;
}
