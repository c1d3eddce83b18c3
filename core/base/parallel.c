#include "base/parallel.h"

#include <pthread.h>
#include <stdatomic.h>

#define MAX_WORKERS 64

typedef struct {
    LacTaskFunc func;
    gpointer data;
    guint n_tasks;
    atomic_uint next_task;
    atomic_uint next_worker;
} Team;

guint lac_parallel_workers(void)
{
    const char *setting = g_getenv("LACUNA_THREADS");
    guint64 count = setting != NULL ? g_ascii_strtoull(setting, NULL, 10) : 0;

    return MIN(count > 0 ? count : g_get_num_processors(), MAX_WORKERS);
}

static gpointer work(gpointer data)
{
    Team *team = data;
    guint worker = team->next_worker++;

    for (guint task = team->next_task++; task < team->n_tasks; task = team->next_task++)
        team->func(task, worker, team->data);
    return NULL;
}

void lac_parallel_for(guint n_tasks, LacTaskFunc func, gpointer data)
{
    Team team = {.func = func, .data = data, .n_tasks = n_tasks};
    guint wanted = MIN(lac_parallel_workers(), n_tasks);
    pthread_t threads[MAX_WORKERS];
    guint started = 0;

    /* A thread that cannot start leaves its share to the others. */
    while (started + 1 < wanted && pthread_create(&threads[started], NULL, work, &team) == 0)
        started++;
    work(&team);
    while (started > 0)
        pthread_join(threads[--started], NULL);
}
