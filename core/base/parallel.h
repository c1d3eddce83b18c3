/* The core's one way to divide work among the processors. */
#pragma once

#include <glib.h>

/* @worker is below lac_parallel_workers(), and no two tasks with the same one run at once, so it
 * can pick a scratch buffer. */
typedef void (*LacTaskFunc)(guint task, guint worker, gpointer data);

/* The number of processors, or $LACUNA_THREADS where that is set. */
guint lac_parallel_workers(void);

/* Runs tasks 0 to @n_tasks - 1, started in order, and returns when all are done. The caller's
 * thread is one of the workers. Calls may nest. */
void lac_parallel_for(guint n_tasks, LacTaskFunc func, gpointer data);
