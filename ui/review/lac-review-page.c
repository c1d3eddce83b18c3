#include "review/lac-review-page.h"

#include "common/settings.h"
#include "review/lac-findings-view.h"
#include "review/lac-queue-view.h"

#include <glib/gi18n-lib.h>

struct _LacReviewPage {
    LacPage parent_instance;
    GtkStack *stack;
};

G_DEFINE_FINAL_TYPE(LacReviewPage, lac_review_page, LAC_TYPE_PAGE)

static void focus_entry(LacPage *page)
{
    lac_page_focus_entry(LAC_PAGE(gtk_stack_get_visible_child(LAC_REVIEW_PAGE(page)->stack)));
}

static void clean(GtkWidget *widget, const char *action, GVariant *unused)
{
    gtk_widget_activate_action(
        gtk_stack_get_child_by_name(LAC_REVIEW_PAGE(widget)->stack, "findings"), "findings.clean",
        NULL);
}

static void show_view(GtkWidget *widget, const char *action, GVariant *name)
{
    gtk_stack_set_visible_child_name(LAC_REVIEW_PAGE(widget)->stack,
                                     g_variant_get_string(name, NULL));
    focus_entry(LAC_PAGE(widget));
}

static void leave(LacPage *page)
{
    lac_remember(lac_page_get_session(page), "review-view",
                 gtk_stack_get_visible_child_name(LAC_REVIEW_PAGE(page)->stack));
}

/* Each view is a page of its own, so that only the one in sight does any work. */
static void lac_review_page_constructed(GObject *object)
{
    GtkStack *stack = LAC_REVIEW_PAGE(object)->stack;
    LacSession *session = lac_page_get_session(LAC_PAGE(object));
    g_autofree char *view = lac_recall(session, "review-view");

    G_OBJECT_CLASS(lac_review_page_parent_class)->constructed(object);
    gtk_stack_page_set_use_underline(
        gtk_stack_add_titled(stack, g_object_new(LAC_TYPE_FINDINGS_VIEW, "session", session, NULL),
                             "findings", _("F_indings")),
        TRUE);
    gtk_stack_page_set_use_underline(
        gtk_stack_add_titled(stack, g_object_new(LAC_TYPE_QUEUE_VIEW, "session", session, NULL),
                             "candidates", _("Ca_ndidates")),
        TRUE);
    if (gtk_stack_get_child_by_name(stack, view) != NULL)
        gtk_stack_set_visible_child_name(stack, view);
}

static void lac_review_page_class_init(LacReviewPageClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->constructed = lac_review_page_constructed;
    LAC_PAGE_CLASS(class)->focus_entry = focus_entry;
    LAC_PAGE_CLASS(class)->leave = leave;
    gtk_widget_class_set_template_from_resource(widget, LAC_RESOURCE("review/lac-review-page.ui"));
    gtk_widget_class_bind_template_child(widget, LacReviewPage, stack);
    gtk_widget_class_install_action(widget, "review.clean", NULL, clean);
    gtk_widget_class_install_action(widget, "review.show", "s", show_view);
}

static void lac_review_page_init(LacReviewPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
