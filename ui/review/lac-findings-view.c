#include "review/lac-findings-view.h"

#include "common/compat.h"
#include "common/lac-rows.h"
#include "query/coverage/coverage.h"
#include "review/checks-dialog.h"
#include "review/lac-check-list.h"
#include "review/lac-findings-model.h"

#include <glib/gi18n-lib.h>

struct _LacFindingsView {
    LacPage parent_instance;
    GtkStack *stack;
    LacCheckList *checks;
    GtkLabel *title;
    GtkLabel *reason;
    GtkWidget *clean;
    GtkWidget *fix_all;
    GtkColumnView *table;
    GtkColumnViewColumn *source_column;
    GtkColumnViewColumn *target_column;
    GtkColumnViewColumn *fix_column;

    LacFindingsModel *model;
    LacRows *rows;
};

G_DEFINE_FINAL_TYPE(LacFindingsView, lac_findings_view, LAC_TYPE_PAGE)

static LacSession *session_of(LacFindingsView *self)
{
    return lac_page_get_session(LAC_PAGE(self));
}

static LacFindings *findings_of(LacFindingsView *self)
{
    return self->model != NULL ? lac_findings_model_get(self->model) : NULL;
}

/* The table lists the chosen checks one after the other. */
static const LacFinding *finding_at(LacFindingsView *self, guint row)
{
    const LacFindings *findings = findings_of(self);

    for (guint check = 0; findings != NULL && check < LAC_N_CHECKS; check++) {
        const GArray *found = findings->of_check[check];
        if ((lac_check_list_get_chosen(self->checks) & LAC_CHECK_BIT(check)) == 0)
            continue;
        if (row < found->len)
            return &g_array_index(found, LacFinding, row);
        row -= found->len;
    }
    return NULL;
}

/* Two lines, since a fix cannot be judged by its first words. */
static GtkWidget *new_cell(gpointer self)
{
    GtkWidget *cell = lac_text_cell_new();

    g_object_set(cell, "min-lines", 2, "nat-lines", 2, NULL);
    return cell;
}

static void fill_cell(GtkWidget *cell, char *text)
{
    gtk_inscription_set_text(GTK_INSCRIPTION(cell), text);
    gtk_widget_set_tooltip_text(cell, text);
    g_free(text);
}

static void fill_source(GtkWidget *cell, guint row, gpointer self)
{
    const LacFinding *finding = finding_at(self, row);

    fill_cell(cell,
              finding != NULL ? lac_finding_show(findings_of(self), finding, LAC_SOURCE) : NULL);
}

static void fill_target(GtkWidget *cell, guint row, gpointer self)
{
    const LacFinding *finding = finding_at(self, row);

    fill_cell(cell,
              finding != NULL ? lac_finding_show(findings_of(self), finding, LAC_TARGET) : NULL);
}

static void fill_fix(GtkWidget *cell, guint row, gpointer self)
{
    const LacFinding *finding = finding_at(self, row);
    char *proposal = finding != NULL ? lac_finding_proposal(findings_of(self), finding) : NULL;

    fill_cell(cell, finding != NULL && proposal == NULL
                        ? lac_finding_message(findings_of(self), finding)
                        : proposal);
}

static const LacFinding *first_selected(LacFindingsView *self)
{
    return finding_at(self, gtk_bitset_get_minimum(lac_rows_get_selected(self->rows)));
}

static void update_actions(LacFindingsView *self)
{
    gboolean writable = lac_session_is_writable(session_of(self));
    const LacFinding *first = writable ? first_selected(self) : NULL;
    GtkWidget *widget = GTK_WIDGET(self);

    gtk_widget_action_set_enabled(widget, "findings.clean", writable);
    gtk_widget_action_set_enabled(widget, "findings.fix-all", writable);

    gtk_widget_action_set_enabled(widget, "findings.fix",
                                  first != NULL && lac_check_has_fix(first->check));
    gtk_widget_action_set_enabled(widget, "findings.dismiss", first != NULL);
    gtk_widget_action_set_enabled(widget, "findings.edit",
                                  first != NULL &&
                                      gtk_bitset_get_size(lac_rows_get_selected(self->rows)) == 1);
}

static void select_row(LacFindingsView *self, guint row)
{
    g_autoptr(GtkBitset) rows = gtk_bitset_new_range(row, 1);

    lac_rows_set_selected(self->rows, rows);
}

static void show_group(LacFindingsView *self)
{
    LacChecks chosen = lac_check_list_get_chosen(self->checks);
    LacCheck check = g_bit_nth_lsf(chosen, -1);
    gboolean is_all = chosen == LAC_SAFE_CHECKS;
    guint count = lac_findings_count(findings_of(self), chosen);
    guint first = gtk_bitset_get_minimum(lac_rows_get_selected(self->rows));

    gtk_label_set_text(self->title, is_all ? _("All safe fixes") : lac_check_label(check));
    gtk_label_set_text(self->reason,
                       is_all ? _("Cleaning makes these changes, as one step that you can undo.")
                              : lac_check_reason(check));
    gtk_widget_set_visible(self->clean, is_all);
    gtk_widget_set_visible(self->fix_all, !is_all && lac_check_has_fix(check));
    gtk_column_view_column_set_title(self->fix_column,
                                     lac_check_has_fix(check) ? _("Proposed Fix") : _("Problem"));
    lac_rows_set_count(self->rows, count);
    if (count > 0 && gtk_bitset_is_empty(lac_rows_get_selected(self->rows)))
        select_row(self, first == G_MAXUINT ? 0 : count - 1);
    update_actions(self);
}

static void choose_group(LacFindingsView *self)
{
    show_group(self);
    select_row(self, 0);
    lac_rows_scroll_to(self->rows, GTK_WIDGET(self->table), 0, FALSE);
}

static void show_findings(LacFindingsView *self)
{
    const LacFindings *findings = findings_of(self);
    gboolean has_any = findings != NULL && lac_findings_count(findings, LAC_ALL_CHECKS) > 0;
    LacChecks before = lac_check_list_get_chosen(self->checks);

    gtk_stack_set_visible_child_name(self->stack, has_any ? "findings"
                                                  : lac_findings_model_is_checking(self->model)
                                                      ? "checking"
                                                  : findings != NULL ? "none"
                                                                     : "stopped");
    if (!has_any) {
        lac_rows_set_count(self->rows, 0);
        update_actions(self);
        return;
    }
    lac_check_list_set(self->checks, findings);
    (lac_check_list_get_chosen(self->checks) == before ? show_group : choose_group)(self);
}

static void refresh(LacPage *page)
{
    LacFindingsView *self = LAC_FINDINGS_VIEW(page);
    LacDirection direction = lac_session_get_direction(session_of(self));
    g_autofree char *from = lac_session_language_name(session_of(self), direction.from);
    g_autofree char *to = lac_session_language_name(session_of(self), direction.to);

    gtk_column_view_column_set_title(self->source_column, from);
    gtk_column_view_column_set_title(self->target_column, to);
    gtk_column_view_column_set_visible(self->target_column, direction.to != LAC_NONE);
    lac_findings_model_update(self->model);
}

/* Acting on findings */

typedef struct {
    LacFindings *findings;
    GArray *chosen;
    gboolean dismiss;
} Settling;

static gboolean settle(LacEdit *edit, gpointer data, LacProgress *progress, GError **error)
{
    const Settling *settling = data;

    return lac_findings_settle(settling->findings, settling->chosen, settling->dismiss, edit,
                               progress, error);
}

static void free_settling(gpointer data)
{
    Settling *settling = data;

    lac_findings_unref(settling->findings);
    g_array_unref(settling->chosen);
    g_free(settling);
}

static void settle_rows(GtkWidget *widget, const char *action, GVariant *unused)
{
    LacFindingsView *self = LAC_FINDINGS_VIEW(widget);
    g_autoptr(GtkBitset) rows = g_str_equal(action, "findings.fix-all")
                                    ? gtk_bitset_new_range(0, lac_rows_get_count(self->rows))
                                    : gtk_bitset_copy(lac_rows_get_selected(self->rows));
    guint count = gtk_bitset_get_size(rows);
    GtkBitsetIter iter;
    guint row = 0;

    if (count == 0)
        return;

    Settling settling = {lac_findings_ref(findings_of(self)),
                         g_array_new(FALSE, FALSE, sizeof(LacFinding)),
                         g_str_equal(action, "findings.dismiss")};
    g_autofree char *name = g_strdup_printf(
        settling.dismiss ? ngettext("Dismiss %'u finding", "Dismiss %'u findings", count)
                         : ngettext("Fix %'u finding", "Fix %'u findings", count),
        count);
    for (gboolean more = gtk_bitset_iter_init_first(&iter, rows, &row); more;
         more = gtk_bitset_iter_next(&iter, &row))
        g_array_append_val(settling.chosen, *finding_at(self, row));
    select_row(self, gtk_bitset_get_minimum(rows));
    lac_session_change(
        session_of(self),
        (LacChange){name, settle, .data = g_memdup2(&settling, sizeof settling), free_settling});
}

static gboolean make_safe_fixes(LacEdit *edit, gpointer direction, LacProgress *progress,
                                GError **error)
{
    g_autoptr(LacFindings) fixes = lac_clean(edit, *(LacDirection *)direction, progress, error);

    return fixes != NULL;
}

static void clean(GtkWidget *widget, const char *action, GVariant *unused)
{
    LacSession *session = session_of(LAC_FINDINGS_VIEW(widget));
    LacDirection direction = lac_session_get_direction(session);

    lac_session_change(session,
                       (LacChange){_("Clean"), make_safe_fixes,
                                   .data = g_memdup2(&direction, sizeof direction), g_free});
}

static void edit_finding(GtkWidget *widget, const char *action, GVariant *unused)
{
    LacFindingsView *self = LAC_FINDINGS_VIEW(widget);
    const LacFinding *finding = first_selected(self);
    const char *texts[2];

    lac_finding_texts(findings_of(self), finding, texts);
    if (finding->pair != LAC_NONE)
        lac_session_edit_pair(session_of(self), finding->pair);
    else
        lac_session_add_pair(session_of(self), texts[LAC_SOURCE], texts[LAC_TARGET]);
}

static void activate_row(GtkWidget *self)
{
    gtk_widget_activate_action(self, "findings.edit", NULL);
}

static void choose_checks(GtkWidget *widget, const char *action, GVariant *unused)
{
    lac_present_dialog(widget, lac_checks_dialog_new(session_of(LAC_FINDINGS_VIEW(widget))));
}

static void focus_entry(LacPage *page)
{
    gtk_widget_child_focus(GTK_WIDGET(page), GTK_DIR_TAB_FORWARD);
}

static void lac_findings_view_constructed(GObject *object)
{
    LacFindingsView *self = LAC_FINDINGS_VIEW(object);

    G_OBJECT_CLASS(lac_findings_view_parent_class)->constructed(object);
    self->model = lac_findings_model_new(session_of(self));
    g_signal_connect_object(self->model, "changed", G_CALLBACK(show_findings), self,
                            G_CONNECT_SWAPPED);
    update_actions(self);
}

static void lac_findings_view_dispose(GObject *object)
{
    LacFindingsView *self = LAC_FINDINGS_VIEW(object);

    g_clear_object(&self->model);
    G_OBJECT_CLASS(lac_findings_view_parent_class)->dispose(object);
    g_clear_object(&self->rows);
}

static void lac_findings_view_class_init(LacFindingsViewClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->constructed = lac_findings_view_constructed;
    G_OBJECT_CLASS(class)->dispose = lac_findings_view_dispose;
    LAC_PAGE_CLASS(class)->refresh = refresh;
    LAC_PAGE_CLASS(class)->focus_entry = focus_entry;

    g_type_ensure(LAC_TYPE_CHECK_LIST);
    gtk_widget_class_set_template_from_resource(widget,
                                                LAC_RESOURCE("review/lac-findings-view.ui"));
    gtk_widget_class_bind_template_child(widget, LacFindingsView, stack);
    gtk_widget_class_bind_template_child(widget, LacFindingsView, checks);
    gtk_widget_class_bind_template_child(widget, LacFindingsView, title);
    gtk_widget_class_bind_template_child(widget, LacFindingsView, reason);
    gtk_widget_class_bind_template_child(widget, LacFindingsView, clean);
    gtk_widget_class_bind_template_child(widget, LacFindingsView, fix_all);
    gtk_widget_class_bind_template_child(widget, LacFindingsView, table);
    gtk_widget_class_bind_template_child(widget, LacFindingsView, source_column);
    gtk_widget_class_bind_template_child(widget, LacFindingsView, target_column);
    gtk_widget_class_bind_template_child(widget, LacFindingsView, fix_column);
    gtk_widget_class_bind_template_callback(widget, choose_group);
    gtk_widget_class_bind_template_callback(widget, activate_row);
    gtk_widget_class_bind_template_callback(widget, refresh);

    gtk_widget_class_install_action(widget, "findings.fix", NULL, settle_rows);
    gtk_widget_class_install_action(widget, "findings.fix-all", NULL, settle_rows);
    gtk_widget_class_install_action(widget, "findings.dismiss", NULL, settle_rows);
    gtk_widget_class_install_action(widget, "findings.clean", NULL, clean);
    gtk_widget_class_install_action(widget, "findings.edit", NULL, edit_finding);
    gtk_widget_class_install_action(widget, "findings.checks", NULL, choose_checks);
}

static void set_cells(LacFindingsView *self, GtkColumnViewColumn *column, LacCellFill fill)
{
    g_autoptr(GtkListItemFactory) factory = lac_rows_new_factory(self->rows, new_cell, fill, self);

    gtk_column_view_column_set_factory(column, factory);
}

static void lac_findings_view_init(LacFindingsView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->rows = lac_rows_new(GTK_SELECTION_MULTIPLE);
    set_cells(self, self->source_column, fill_source);
    set_cells(self, self->target_column, fill_target);
    set_cells(self, self->fix_column, fill_fix);
    gtk_column_view_set_model(self->table, GTK_SELECTION_MODEL(self->rows));
    g_signal_connect_object(self->rows, "selection-changed", G_CALLBACK(update_actions), self,
                            G_CONNECT_SWAPPED);
}
