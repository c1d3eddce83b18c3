#include "pairs/lac-pair-editor.h"

#include "coverage/lac-coverage-view.h"
#include "lexicon/fields.h"
#include "query/pairs/draft.h"

#include <glib/gi18n-lib.h>

struct _LacPairEditor {
    GtkBox parent_instance;
    GtkEditable *source, *target, *part_of_speech, *score, *origin, *new_field;
    AdwComboRow *status;
    GtkTextBuffer *note;
    GtkLabel *problem;
    GtkWidget *covered, *details;
    LacCoverageView *coverage;
    AdwExpanderRow *more;
    GtkListBox *fields; /* an entry row for each, and spare ones that are hidden */

    LacSession *session;
    LacDraft *stored; /* what the lexicon has, or has been sent */
    guint n_fields;
    guint showing; /* counts the rows shown, so that a late answer finds its own */
    guint n_writing;
    gboolean filling;
    gboolean closing;
    gboolean covering; /* the cursor has been in a side of this row */
};

G_DEFINE_FINAL_TYPE(LacPairEditor, lac_pair_editor, GTK_TYPE_BOX)

enum {
    CHANGED,
    ACTIVATED,
    STATUS_CHOSEN,
    WRITTEN,
    N_SIGNALS
};
static guint signals[N_SIGNALS];

static gpointer field_row(LacPairEditor *self, guint position)
{
    return gtk_list_box_get_row_at_index(self->fields, (int)position);
}

static char *copy_text(GtkEditable *entry)
{
    return g_strdup(gtk_editable_get_text(entry));
}

static LacDraft *read_form(LacPairEditor *self)
{
    GString *fields = g_string_new(NULL);
    LacDraft draft = {.row = self->stored->row,
                      .direction = self->stored->direction,
                      .source = copy_text(self->source),
                      .target = copy_text(self->target),
                      .status = adw_combo_row_get_selected(self->status),
                      .score = copy_text(self->score),
                      .part_of_speech = copy_text(self->part_of_speech),
                      .origin = copy_text(self->origin)};

    g_object_get(self->note, "text", &draft.note, NULL);
    for (guint i = 0; i < self->n_fields; i++)
        lac_fields_set(fields, adw_preferences_row_get_title(field_row(self, i)),
                       gtk_editable_get_text(field_row(self, i)));
    draft.fields = g_string_free(fields, FALSE);
    return g_memdup2(&draft, sizeof draft);
}

gboolean lac_pair_editor_is_changed(LacPairEditor *self)
{
    g_autoptr(LacDraft) draft = self->stored != NULL ? read_form(self) : NULL;

    return draft != NULL && !lac_draft_equal(draft, self->stored);
}

static void changed(LacPairEditor *self)
{
    if (self->filling)
        return;
    gtk_widget_set_visible(GTK_WIDGET(self->problem), FALSE);
    g_signal_emit(self, signals[CHANGED], 0);
}

static void cover(LacPairEditor *self)
{
    const char *source = self->covering ? gtk_editable_get_text(self->source) : "";
    const char *target = self->covering ? gtk_editable_get_text(self->target) : "";

    gtk_widget_set_visible(self->covered, *source != '\0' || *target != '\0');
    lac_coverage_view_set_texts(self->coverage, source, target);
}

static void side_entered(LacPairEditor *self)
{
    self->covering = TRUE;
    if (!self->filling)
        cover(self);
}

static void side_changed(LacPairEditor *self)
{
    if (self->filling)
        return;
    side_entered(self);
    changed(self);
}

static void status_changed(LacPairEditor *self)
{
    changed(self);
    if (!self->filling)
        g_signal_emit(self, signals[STATUS_CHOSEN], 0);
}

static void activated(LacPairEditor *self)
{
    g_signal_emit(self, signals[ACTIVATED], 0);
}

static void source_activated(LacPairEditor *self)
{
    if (self->stored->row == LAC_NONE && *gtk_editable_get_text(self->target) == '\0' &&
        gtk_widget_get_visible(GTK_WIDGET(self->target)))
        gtk_widget_grab_focus(GTK_WIDGET(self->target));
    else
        activated(self);
}

/* Setting the same text again would move the cursor. */
static void set_text(GtkEditable *entry, const char *text)
{
    if (!g_str_equal(gtk_editable_get_text(entry), text))
        gtk_editable_set_text(entry, text);
}

static GtkWidget *add_field(LacPairEditor *self, const char *name, const char *value)
{
    GtkWidget *row = field_row(self, self->n_fields++);

    if (row == NULL) {
        row = g_object_new(ADW_TYPE_ENTRY_ROW, "use-markup", FALSE, NULL);
        gtk_list_box_append(self->fields, row);
        g_signal_connect_swapped(row, "changed", G_CALLBACK(changed), self);
        g_signal_connect_swapped(row, "entry-activated", G_CALLBACK(activated), self);
    }
    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(row), name);
    set_text(GTK_EDITABLE(row), value);
    gtk_widget_set_visible(row, TRUE);
    gtk_widget_set_visible(GTK_WIDGET(self->fields), TRUE);
    return row;
}

static void field_named(LacPairEditor *self)
{
    g_autofree char *name = g_strstrip(copy_text(self->new_field));
    GtkWidget *row = NULL;

    for (guint i = 0; i < self->n_fields; i++) {
        if (g_str_equal(name, adw_preferences_row_get_title(field_row(self, i))))
            row = field_row(self, i);
    }
    if (*name != '\0')
        gtk_widget_grab_focus(row != NULL ? row : add_field(self, name, ""));
    gtk_editable_set_text(self->new_field, "");
}

static void fill_fields(LacPairEditor *self, const char *fields)
{
    self->n_fields = 0;
    for (LacField field; lac_fields_next(&fields, &field);) {
        g_autofree char *name = g_strndup(field.name, field.name_length);
        g_autofree char *value = g_strndup(field.value, field.value_length);

        add_field(self, name, value);
    }
    for (guint i = self->n_fields; field_row(self, i) != NULL; i++)
        gtk_widget_set_visible(field_row(self, i), FALSE);
    gtk_widget_set_visible(GTK_WIDGET(self->fields), self->n_fields > 0);
}

static void name_sides(LacPairEditor *self, LacDirection direction)
{
    g_autofree char *from = lac_session_language_name(self->session, direction.from);
    g_autofree char *to = lac_session_language_name(self->session, direction.to);

    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(self->source), from);
    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(self->target), to);
    gtk_widget_set_visible(GTK_WIDGET(self->target), direction.to != LAC_NONE);
    gtk_widget_set_visible(self->details, direction.to != LAC_NONE);
}

/* Takes over @draft. */
static void fill_form(LacPairEditor *self, LacDraft *draft)
{
    g_autofree char *note = NULL;

    self->covering = self->covering && draft->row == lac_pair_editor_get_row(self);
    g_clear_pointer(&self->stored, lac_draft_free);
    self->stored = draft;
    self->showing++;
    self->filling = TRUE;
    set_text(self->source, draft->source);
    set_text(self->target, draft->target);
    adw_combo_row_set_selected(self->status, draft->status);
    set_text(self->part_of_speech, draft->part_of_speech);
    set_text(self->score, draft->score);
    set_text(self->origin, draft->origin);
    g_object_get(self->note, "text", &note, NULL);
    if (!g_str_equal(note, draft->note))
        gtk_text_buffer_set_text(self->note, draft->note, -1);
    fill_fields(self, draft->fields);
    self->filling = FALSE;

    lac_coverage_view_leave_out(self->coverage,
                                lac_row_is_pair(draft->row) ? draft->row : LAC_NONE);
    cover(self);
    changed(self);
}

static LacDraft *stored_draft(LacPairEditor *self, guint32 row)
{
    return lac_draft_new(lac_session_get_snapshot(self->session),
                         lac_session_get_direction(self->session), row);
}

/* What has been typed of a new pair stays with its language. */
static void turn_new_pair(LacPairEditor *self, LacDirection direction)
{
    g_autofree char *source = copy_text(self->source);
    g_autofree char *target = copy_text(self->target);
    LacDirection before = self->stored->direction;

    self->stored->direction = direction;
    if (direction.from == before.to && direction.to == before.from) {
        set_text(self->source, target);
        set_text(self->target, source);
    }
}

void lac_pair_editor_show(LacPairEditor *self, guint32 row)
{
    g_autoptr(LacDraft) draft = stored_draft(self, row);
    const LacDraft *stored = self->stored;
    gboolean same_row = stored != NULL && stored->row == draft->row;

    name_sides(self, draft->direction);
    if (same_row && draft->row == LAC_NONE) {
        turn_new_pair(self, draft->direction);
        return;
    }
    if (same_row && stored->direction.from == draft->direction.from &&
        stored->direction.to == draft->direction.to &&
        (self->n_writing > 0 || lac_draft_equal(stored, draft) || lac_pair_editor_is_changed(self)))
        return;
    lac_pair_editor_write(self, TRUE);
    fill_form(self, g_steal_pointer(&draft));
}

void lac_pair_editor_start(LacPairEditor *self, const char *source, const char *target)
{
    fill_form(self, stored_draft(self, LAC_NONE));
    name_sides(self, self->stored->direction);
    set_text(self->source, source != NULL ? source : "");
    set_text(self->target, target != NULL ? target : "");
}

guint32 lac_pair_editor_get_row(LacPairEditor *self)
{
    return self->stored != NULL ? self->stored->row : LAC_NONE;
}

void lac_pair_editor_revert(LacPairEditor *self)
{
    fill_form(self, lac_draft_copy(self->stored));
}

void lac_pair_editor_focus(LacPairEditor *self)
{
    gboolean second = *gtk_editable_get_text(self->source) != '\0' &&
                      *gtk_editable_get_text(self->target) == '\0' &&
                      gtk_widget_get_visible(GTK_WIDGET(self->target));

    gtk_widget_grab_focus(GTK_WIDGET(second ? self->target : self->source));
}

typedef struct {
    LacDraft *draft;
    guint showing;
} Writing;

static void writing_free(gpointer data)
{
    lac_draft_free(((Writing *)data)->draft);
    g_free(data);
}

static gboolean writing_edit(LacEdit *edit, gpointer data, LacProgress *progress, GError **error)
{
    return lac_draft_write(((Writing *)data)->draft, edit, error);
}

static void writing_done(gpointer editor, gpointer data, const GError *error)
{
    LacPairEditor *self = editor;
    const Writing *writing = data;
    gboolean in_sight = writing->showing == self->showing && gtk_widget_get_mapped(editor);
    gboolean was_closing = self->closing;
    guint32 row = self->stored->row;

    self->n_writing--;
    self->closing = FALSE;
    if (error == NULL) {
        if (writing->showing == self->showing)
            g_signal_emit(self, signals[WRITTEN], 0, writing->draft->row);
        return;
    }
    if (!in_sight || was_closing)
        lac_session_report(self->session, _("The Lexicon Was Not Changed"), error);
    if (writing->showing != self->showing)
        return;
    lac_draft_free(self->stored);
    self->stored = stored_draft(self, row);
    g_signal_emit(self, signals[CHANGED], 0);
    gtk_label_set_text(self->problem, error->message);
    gtk_widget_set_visible(GTK_WIDGET(self->problem), TRUE);
}

void lac_pair_editor_write(LacPairEditor *self, gboolean quiet)
{
    Writing *writing;

    if (!lac_pair_editor_is_changed(self))
        return;
    writing = g_memdup2(&(Writing){read_form(self), self->showing}, sizeof(Writing));
    lac_draft_free(self->stored);
    self->stored = lac_draft_copy(writing->draft);
    self->n_writing++;
    lac_session_change(self->session, (LacChange){.name = "",
                                                  .edit = writing_edit,
                                                  .data = writing,
                                                  .free = writing_free,
                                                  .done = writing_done,
                                                  .owner = self,
                                                  .quiet = quiet,
                                                  .shows_errors = TRUE});
}

void lac_pair_editor_hand_in(LacPairEditor *self)
{
    if (!gtk_widget_get_visible(GTK_WIDGET(self->problem)))
        lac_pair_editor_write(self, TRUE);
    self->closing = self->n_writing > 0;
}

void lac_pair_editor_set_session(LacPairEditor *self, LacSession *session)
{
    self->session = g_object_ref(session);
    lac_coverage_view_set_session(self->coverage, session);
    gtk_widget_set_sensitive(GTK_WIDGET(self), lac_session_is_writable(session));
    /* A disabled row cannot be opened. */
    if (!lac_session_is_writable(session))
        adw_expander_row_set_expanded(self->more, TRUE);
}

static void lac_pair_editor_dispose(GObject *object)
{
    /* The rows still speak as they are taken apart. */
    LAC_PAIR_EDITOR(object)->filling = TRUE;
    g_clear_pointer(&LAC_PAIR_EDITOR(object)->stored, lac_draft_free);
    G_OBJECT_CLASS(lac_pair_editor_parent_class)->dispose(object);
}

static void lac_pair_editor_finalize(GObject *object)
{
    g_clear_object(&LAC_PAIR_EDITOR(object)->session);
    G_OBJECT_CLASS(lac_pair_editor_parent_class)->finalize(object);
}

static void lac_pair_editor_class_init(LacPairEditorClass *class)
{
    static const char *const plain_signals[] = {"changed", "activated", "status-chosen"};
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = lac_pair_editor_dispose;
    G_OBJECT_CLASS(class)->finalize = lac_pair_editor_finalize;
    for (guint i = 0; i < G_N_ELEMENTS(plain_signals); i++)
        signals[i] = g_signal_new(plain_signals[i], LAC_TYPE_PAIR_EDITOR, G_SIGNAL_RUN_LAST, 0,
                                  NULL, NULL, NULL, G_TYPE_NONE, 0);
    signals[WRITTEN] = g_signal_new("written", LAC_TYPE_PAIR_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL,
                                    NULL, NULL, G_TYPE_NONE, 1, G_TYPE_UINT);

    g_type_ensure(LAC_TYPE_COVERAGE_VIEW);
    gtk_widget_class_set_template_from_resource(widget, LAC_RESOURCE("pairs/lac-pair-editor.ui"));
    gtk_widget_class_bind_template_child(widget, LacPairEditor, source);
    gtk_widget_class_bind_template_child(widget, LacPairEditor, target);
    gtk_widget_class_bind_template_child(widget, LacPairEditor, part_of_speech);
    gtk_widget_class_bind_template_child(widget, LacPairEditor, score);
    gtk_widget_class_bind_template_child(widget, LacPairEditor, origin);
    gtk_widget_class_bind_template_child(widget, LacPairEditor, new_field);
    gtk_widget_class_bind_template_child(widget, LacPairEditor, status);
    gtk_widget_class_bind_template_child(widget, LacPairEditor, note);
    gtk_widget_class_bind_template_child(widget, LacPairEditor, problem);
    gtk_widget_class_bind_template_child(widget, LacPairEditor, covered);
    gtk_widget_class_bind_template_child(widget, LacPairEditor, details);
    gtk_widget_class_bind_template_child(widget, LacPairEditor, coverage);
    gtk_widget_class_bind_template_child(widget, LacPairEditor, fields);
    gtk_widget_class_bind_template_child(widget, LacPairEditor, more);
    gtk_widget_class_bind_template_callback(widget, changed);
    gtk_widget_class_bind_template_callback(widget, side_changed);
    gtk_widget_class_bind_template_callback(widget, side_entered);
    gtk_widget_class_bind_template_callback(widget, status_changed);
    gtk_widget_class_bind_template_callback(widget, activated);
    gtk_widget_class_bind_template_callback(widget, source_activated);
    gtk_widget_class_bind_template_callback(widget, field_named);
}

static void lac_pair_editor_init(LacPairEditor *self)
{
    g_autoptr(GtkStringList) statuses = gtk_string_list_new(NULL);

    self->filling = TRUE;
    gtk_widget_init_template(GTK_WIDGET(self));
    for (guint status = 0; status < LAC_N_STATUSES; status++)
        gtk_string_list_append(statuses, lac_status_label(status));
    adw_combo_row_set_model(self->status, G_LIST_MODEL(statuses));
}
