#include "common/lac-job-bar.h"

#include "common/lac-page.h"

#include <glib/gi18n-lib.h>

#define TICK_MS 100
#define TIME_UNSEEN (400 * G_TIME_SPAN_MILLISECOND)

struct _LacJobBar {
    AdwBin parent_instance;
    GtkRevealer *revealer;
    GtkLabel *stage;
    GtkProgressBar *bar;

    GPtrArray *runners;
    guint timer;
};

G_DEFINE_FINAL_TYPE(LacJobBar, lac_job_bar, ADW_TYPE_BIN)

/* The first runner that has been busy for @time. */
static LacRunner *busy_runner(LacJobBar *self, GTimeSpan time)
{
    for (guint i = 0; i < self->runners->len; i++) {
        LacRunner *runner = self->runners->pdata[i];

        if (lac_runner_get_progress(runner) != NULL && lac_runner_get_busy_time(runner) >= time)
            return runner;
    }
    return NULL;
}

static gboolean tick(gpointer data)
{
    LacJobBar *self = data;
    LacRunner *runner = busy_runner(self, TIME_UNSEEN);
    LacProgress *progress;
    const char *stage;
    double fraction;

    if (runner == NULL)
        return G_SOURCE_CONTINUE;
    progress = lac_runner_get_progress(runner);
    stage = lac_progress_get_stage(progress);
    fraction = lac_progress_get_fraction(progress);
    gtk_label_set_text(self->stage, stage != NULL ? stage : _("Working"));
    if (fraction < 0)
        gtk_progress_bar_pulse(self->bar);
    else
        gtk_progress_bar_set_fraction(self->bar, fraction);
    gtk_revealer_set_reveal_child(self->revealer, TRUE);
    return G_SOURCE_CONTINUE;
}

static void busy_changed(LacJobBar *self)
{
    if (busy_runner(self, 0) == NULL) {
        g_clear_handle_id(&self->timer, g_source_remove);
        gtk_revealer_set_reveal_child(self->revealer, FALSE);
    } else if (self->timer == 0) {
        self->timer = g_timeout_add(TICK_MS, tick, self);
    }
}

/* A brief job, such as the look for another program's changes, is not the one on show. */
static void cancel(LacJobBar *self)
{
    LacRunner *runner = busy_runner(self, TIME_UNSEEN);

    if (runner != NULL)
        lac_runner_cancel(runner);
}

void lac_job_bar_watch(LacJobBar *self, LacRunner *runner)
{
    if (g_ptr_array_find(self->runners, runner, NULL))
        return;
    g_ptr_array_add(self->runners, g_object_ref(runner));
    g_signal_connect_object(runner, "notify::busy", G_CALLBACK(busy_changed), self,
                            G_CONNECT_SWAPPED);
    busy_changed(self);
}

static void lac_job_bar_finalize(GObject *object)
{
    LacJobBar *self = LAC_JOB_BAR(object);

    g_clear_handle_id(&self->timer, g_source_remove);
    g_ptr_array_unref(self->runners);
    G_OBJECT_CLASS(lac_job_bar_parent_class)->finalize(object);
}

static void lac_job_bar_class_init(LacJobBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = lac_job_bar_finalize;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                LAC_RESOURCE("common/lac-job-bar.ui"));
    gtk_widget_class_bind_template_child(widget_class, LacJobBar, revealer);
    gtk_widget_class_bind_template_child(widget_class, LacJobBar, stage);
    gtk_widget_class_bind_template_child(widget_class, LacJobBar, bar);
    gtk_widget_class_bind_template_callback(widget_class, cancel);
}

static void lac_job_bar_init(LacJobBar *self)
{
    self->runners = g_ptr_array_new_with_free_func(g_object_unref);
    gtk_widget_init_template(GTK_WIDGET(self));
}
