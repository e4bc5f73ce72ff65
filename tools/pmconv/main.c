/* The pmconv command. It never calls setlocale, so its output is the same in every locale.
 *
 *     usage/     the table of commands and options, the parser that reads it, and --help
 *     commands/  a file or a folder for each command
 *     session/   what a run has whatever its command: the context, the streams, the report
 *     files/     from operands, patterns and catalogs to a list of files
 *     output/    the layout of messages, and writing that survives failures */
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "portable/system.h"
#include "tools/pmconv/files/walk.h"
#include "tools/pmconv/session/session.h"
#include "tools/pmconv/usage/help.h"

static exit_status refuse_usage(const session *self, const pm_buffer *complaint) {
    if (complaint->failed) return complain_of_memory();
    const command *chosen = self->given.command;
    return complain(self, NULL, "%s (see \"pmconv %s%s--help\")", pm_buffer_text(complaint),
                    chosen ? chosen->name : "", chosen ? " " : "");
}

static exit_status run(session *self) {
    const arguments *given = &self->given;
    if (option_value(given, OPTION_HELP) || option_value(given, OPTION_VERSION)) {
        pm_buffer text = {0};
        if (option_value(given, OPTION_HELP)) write_usage(&text, given);
        if (!text.size) pm_buffer_printf(&text, "pmconv %s\n", pm_version());
        return deliver(self, NULL, &text);
    }
    tell_of_idle_patterns(self);
    return session_run(self);
}

int main(int count, char **words) {
    /* A closed pipe or a limit on file size becomes a failed write, which we can clean up after. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);

    system_prepare_heap();

    session self = {.given = {.arena = pm_arena_new()}};
    const arguments *given = &self.given;
    pm_buffer complaint = {0};
    bool is_usable = arguments_parse(&self.given, count, words, &complaint);
    self.is_quiet = option_value(given, OPTION_QUIET);
    self.out = style_of_stream(STDOUT_FILENO, option_value(given, OPTION_COLOR));
    self.err = style_of_stream(STDERR_FILENO, option_value(given, OPTION_COLOR));
    self.out.is_github = self.err.is_github =
        option_is(given, OPTION_RESULTS, "github") || option_is(given, OPTION_FINDINGS, "github");

    exit_status status = pm_arena_failed(given->arena) ? complain_of_memory()
                         : is_usable                   ? run(&self)
                                                       : refuse_usage(&self, &complaint);
    /* Unloading plugins and freeing the schema would only delay a short run. Leaving from here
     * keeps the session in reach, so a leak checker still tells it from a leak. */
    exit((int)status);
}
