/* A thread of its own draws the line, since most of a long run may be one call of the library. */
#include "tools/pmconv/output/progress.h"

#include <pthread.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "tools/pmconv/output/text.h"
#include "tools/pmconv/output/write.h"

enum { SECOND_NS = 1000000000, TICK_NS = SECOND_NS / 5, LONGEST_TEXT = 128, USUAL_WIDTH = 80 };

static const char ERASE_LINE[] = "\r\033[K";

/* Like the terminal, this belongs to the process. */
static struct {
    bool is_on;
    pthread_t thread;
    uint64_t started_ns;

    pthread_mutex_t lock; /* guards the terminal, and the rest */
    pthread_cond_t stopped;
    bool is_stopped;
    bool is_shown;
    char text[LONGEST_TEXT];
} line = {.lock = PTHREAD_MUTEX_INITIALIZER, .stopped = PTHREAD_COND_INITIALIZER};

uint64_t now_ns(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * SECOND_NS + (uint64_t)now.tv_nsec;
}

static bool is_in_background(void) {
    pid_t foreground = tcgetpgrp(STDERR_FILENO);
    return foreground > 0 && foreground != getpgrp();
}

static void draw(void) {
    unsigned seconds = (unsigned)((now_ns() - line.started_ns) / SECOND_NS);
    if (!seconds || !*line.text || is_in_background()) return;
    char whole[2 * LONGEST_TEXT];
    (void)snprintf(whole, sizeof whole, "%s[%u s] %s", ERASE_LINE, seconds, line.text);
    /* A line that wraps could not be erased. */
    struct winsize screen = {0};
    (void)ioctl(STDERR_FILENO, TIOCGWINSZ, &screen);
    size_t most = strlen(ERASE_LINE) + (screen.ws_col ? screen.ws_col : USUAL_WIDTH) - 1;
    write_all(STDERR_FILENO, (pm_text){whole, strnlen(whole, most)});
    line.is_shown = true;
}

static void erase(void) {
    if (line.is_shown) write_all(STDERR_FILENO, text_of(ERASE_LINE));
    line.is_shown = false;
}

static void *keep_drawing(void *unused) {
    pthread_mutex_lock(&line.lock);
    while (!line.is_stopped) {
        draw();
        struct timespec due;
        clock_gettime(CLOCK_REALTIME, &due);
        due.tv_sec += (due.tv_nsec + TICK_NS) / SECOND_NS;
        due.tv_nsec = (due.tv_nsec + TICK_NS) % SECOND_NS;
        pthread_cond_timedwait(&line.stopped, &line.lock, &due);
    }
    erase();
    pthread_mutex_unlock(&line.lock);
    return unused;
}

/* The thread takes no signals, which must wait while a file is being replaced. */
void progress_start(void) {
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    line.started_ns = now_ns();
    line.is_on = !pthread_create(&line.thread, NULL, keep_drawing, NULL);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

void progress_stop(void) {
    if (!line.is_on) return;
    pthread_mutex_lock(&line.lock);
    line.is_stopped = true;
    pthread_cond_signal(&line.stopped);
    pthread_mutex_unlock(&line.lock);
    pthread_join(line.thread, NULL);
    line.is_on = false;
}

bool progress_is_on(void) { return line.is_on; }

void progress_say(const char *format, ...) {
    if (!line.is_on) return;
    va_list values;
    va_start(values, format);
    pthread_mutex_lock(&line.lock);
    (void)vsnprintf(line.text, sizeof line.text, format, values);
    pthread_mutex_unlock(&line.lock);
    va_end(values);
}

void progress_hold(bool erases) {
    if (!line.is_on) return;
    pthread_mutex_lock(&line.lock);
    if (erases) erase();
}

void progress_release(void) {
    if (line.is_on) pthread_mutex_unlock(&line.lock);
}
