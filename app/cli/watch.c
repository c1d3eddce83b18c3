/* One thread waits for signals and, between them, draws the progress line. An interrupt cancels the
 * work, which then rolls back and removes its temporary files. If it does not end soon, say because
 * it waits for input, the process ends anyway: every change is atomic. */
#include "frame.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

#define TICK_NS 100000000
#define QUIET_TICKS 4
#define GRACE_TICKS 20

static LacProgress *progress;
static GCancellable *cancellable;
static sigset_t interrupts;
static atomic_int caught;
static GMutex terminal;
static gboolean line_is_drawn;

void cli_watch_pause(void)
{
    g_mutex_lock(&terminal);
    if (line_is_drawn)
        fputs("\r\033[K", stderr);
    line_is_drawn = FALSE;
}

void cli_watch_resume(void)
{
    g_mutex_unlock(&terminal);
}

static void draw(void)
{
    const char *stage = lac_progress_get_stage(progress);
    double fraction = lac_progress_get_fraction(progress);

    cli_watch_pause();
    line_is_drawn = stage != NULL;
    if (stage != NULL && fraction >= 0)
        fprintf(stderr, "%s… %d%%", stage, (int)(fraction * 100));
    else if (stage != NULL)
        fprintf(stderr, "%s…", stage);
    cli_watch_resume();
}

void cli_watch_finish(void)
{
    int number = caught;

    if (number == 0)
        return;
    pthread_sigmask(SIG_UNBLOCK, &interrupts, NULL);
    raise(number);
}

static gpointer watch(gpointer unused)
{
    const struct timespec tick = {.tv_nsec = TICK_NS};
    gboolean draws = isatty(STDERR_FILENO) && g_strcmp0(g_getenv("TERM"), "dumb") != 0;
    int number = 0;

    for (guint ticks = 0; (number = sigtimedwait(&interrupts, NULL, &tick)) < 0; ticks++) {
        if (draws && ticks >= QUIET_TICKS)
            draw();
    }
    caught = number;
    g_cancellable_cancel(cancellable);
    for (guint ticks = 0; ticks < GRACE_TICKS && sigtimedwait(&interrupts, NULL, &tick) < 0;)
        ticks++;
    cli_watch_finish();
    return NULL;
}

LacProgress *cli_watch_start(void)
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP};

    sigemptyset(&interrupts);
    for (gsize i = 0; i < G_N_ELEMENTS(numbers); i++) {
        struct sigaction action;
        /* nohup and its like have chosen to ignore it. */
        if (sigaction(numbers[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
            sigaddset(&interrupts, numbers[i]);
    }
    pthread_sigmask(SIG_BLOCK, &interrupts, NULL);

    cancellable = g_cancellable_new();
    progress = lac_progress_new(cancellable);
    g_thread_unref(g_thread_new("watch", watch, NULL));
    return progress;
}
