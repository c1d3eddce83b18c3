/* Tells ThreadSanitizer what GLib guarantees.
 *
 * GLib's locks are futexes and its counters are atomic, but the system's copy is not instrumented,
 * so the sanitizer sees neither. The linker puts these functions between our code and GLib's. Each
 * declares the order that the real one establishes, on that one object. */
#include <gio/gio.h>
#include <string.h>
#include <sys/mman.h>

void tsan_acquire(const volatile void *address) __asm__("__tsan_acquire");
void tsan_release(const volatile void *address) __asm__("__tsan_release");

#define WRAP(type, name, ...)                               \
    type real_##name(__VA_ARGS__) __asm__("__real_" #name); \
    type wrap_##name(__VA_ARGS__) __asm__("__wrap_" #name); \
    type wrap_##name(__VA_ARGS__)

WRAP(void, g_mutex_lock, GMutex *mutex)
{
    real_g_mutex_lock(mutex);
    tsan_acquire(mutex);
}

WRAP(void, g_mutex_unlock, GMutex *mutex)
{
    tsan_release(mutex);
    real_g_mutex_unlock(mutex);
}

WRAP(void, g_cond_wait, GCond *condition, GMutex *mutex)
{
    tsan_release(mutex);
    real_g_cond_wait(condition, mutex);
    tsan_acquire(mutex);
}

WRAP(gboolean, g_cond_wait_until, GCond *condition, GMutex *mutex, gint64 end)
{
    tsan_release(mutex);

    gboolean signalled = real_g_cond_wait_until(condition, mutex, end);
    tsan_acquire(mutex);
    return signalled;
}

WRAP(gboolean, g_once_init_enter, volatile void *location)
{
    gboolean is_first = real_g_once_init_enter(location);

    tsan_acquire(location);
    return is_first;
}

WRAP(void, g_once_init_leave, volatile void *location, gsize result)
{
    tsan_release(location);
    real_g_once_init_leave(location, result);
}

typedef struct {
    GOnce *once;
    GThreadFunc func;
    gpointer data;
} OnceCall;

static gpointer call_once(gpointer data)
{
    const OnceCall *call = data;
    gpointer result = call->func(call->data);

    tsan_release(&call->once->status);
    return result;
}

WRAP(gpointer, g_once_impl, GOnce *once, GThreadFunc func, gpointer data)
{
    gpointer result = real_g_once_impl(once, call_once, &(OnceCall){once, func, data});

    tsan_acquire(&once->status);
    return result;
}

static _Thread_local GDestroyNotify clear_box;

static void clear_last(gpointer box)
{
    tsan_acquire(box);
    clear_box(box);
}

WRAP(void, g_atomic_rc_box_release_full, gpointer box, GDestroyNotify clear)
{
    tsan_release(box);
    clear_box = clear;
    real_g_atomic_rc_box_release_full(box, clear_last);
}

WRAP(gboolean, g_atomic_ref_count_dec, gatomicrefcount *count)
{
    tsan_release(count);

    gboolean was_last = real_g_atomic_ref_count_dec(count);
    if (was_last)
        tsan_acquire(count);
    return was_last;
}

WRAP(gboolean, g_atomic_ref_count_compare, gatomicrefcount *count, int value)
{
    gboolean is_equal = real_g_atomic_ref_count_compare(count, value);

    tsan_acquire(count);
    return is_equal;
}

/* A queue allocates and frees under its own lock, so the order is declared inside that lock. */
WRAP(void, g_async_queue_push, GAsyncQueue *queue, gpointer item)
{
    g_async_queue_lock(queue);
    g_async_queue_push_unlocked(queue, item);
    tsan_release(queue);
    g_async_queue_unlock(queue);
}

WRAP(gpointer, g_async_queue_pop, GAsyncQueue *queue)
{
    for (;; g_usleep(100)) {
        g_async_queue_lock(queue);
        tsan_acquire(queue);

        gpointer item = g_async_queue_try_pop_unlocked(queue);
        g_async_queue_unlock(queue);
        if (item != NULL)
            return item;
    }
}

/* A task goes from the thread that starts it to a worker, and back to its callback. */
static void task_ready(GObject *source, GAsyncResult *task, gpointer data)
{
    tsan_acquire(task);
    ((GAsyncReadyCallback)g_object_get_data(G_OBJECT(task), "ready"))(source, task, data);
}

WRAP(GTask *, g_task_new, gpointer source, GCancellable *cancellable, GAsyncReadyCallback ready,
     gpointer data)
{
    GTask *task = real_g_task_new(source, cancellable, ready != NULL ? task_ready : NULL, data);

    g_object_set_data(G_OBJECT(task), "ready", (gpointer)ready);
    return task;
}

static void task_work(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    tsan_acquire(task);
    ((GTaskThreadFunc)g_object_get_data(G_OBJECT(task), "work"))(task, source, data, cancellable);
}

WRAP(void, g_task_run_in_thread, GTask *task, GTaskThreadFunc work)
{
    g_object_set_data(G_OBJECT(task), "work", (gpointer)work);
    tsan_release(task);
    real_g_task_run_in_thread(task, task_work);
}

WRAP(void, g_task_return_boolean, GTask *task, gboolean result)
{
    tsan_release(task);
    real_g_task_return_boolean(task, result);
}

/* The sanitizer does not know this call, and would take the memory's earlier users for rivals. */
void *wrap_mremap(void *old, size_t old_size, size_t size, int flags) __asm__("__wrap_mremap");

void *wrap_mremap(void *old, size_t old_size, size_t size, int flags)
{
    void *moved = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

    if (moved != MAP_FAILED) {
        memcpy(moved, old, MIN(old_size, size));
        munmap(old, old_size);
    }
    return moved;
}
