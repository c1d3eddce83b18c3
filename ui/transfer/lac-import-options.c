#include "transfer/lac-import-options.h"

#include "common/lac-page.h"
#include "formats/encoding.h"
#include "text/language.h"
#include "transfer/choices.h"

#include <glib/gi18n-lib.h>

#define MAX_HEADER_LINE 20

struct _LacImportOptions {
    AdwBin parent_instance;
    AdwComboRow *format, *encoding, *sheet, *separator, *header, *synonyms, *status;
    GtkEditable *from, *to, *min_score;
    GtkWidget *languages;

    GHashTable *chosen; /* the rows that the user has touched */
    GStrv roles;
    gboolean showing;
};

G_DEFINE_FINAL_TYPE(LacImportOptions, lac_import_options, ADW_TYPE_BIN)

static guint changed_signal;

static gboolean is_chosen(LacImportOptions *self, gpointer row)
{
    return g_hash_table_contains(self->chosen, row);
}

/* The user's choice in @row, or NULL. */
static const char *choice_of(LacImportOptions *self, AdwComboRow *row)
{
    return is_chosen(self, row) ? lac_choices_get(row) : NULL;
}

static void show_choice(LacImportOptions *self, AdwComboRow *row, gboolean matters,
                        const char *detected)
{
    gtk_widget_set_visible(GTK_WIDGET(row), matters || is_chosen(self, row));
    if (detected != NULL && !is_chosen(self, row))
        lac_choices_select(row, detected);
}

static void show_sheets(LacImportOptions *self, const LacPreview *preview)
{
    for (guint i = 0; i < preview->sheets->len; i++) {
        const char *name = preview->sheets->pdata[i];

        lac_choices_add(self->sheet, name, name);
    }
    show_choice(self, self->sheet, preview->sheets->len > 1,
                preview->sheet < preview->sheets->len ? preview->sheets->pdata[preview->sheet]
                                                      : NULL);
}

static void add_header_line(LacImportOptions *self, int line)
{
    g_autofree char *value = g_strdup_printf("%d", line);
    g_autofree char *label = g_strdup_printf(_("Line %d"), line);

    lac_choices_add(self->header, value, line > 0 ? label : C_("header", "None"));
}

static void show_languages(LacImportOptions *self, const LacPreview *preview)
{
    GtkEditable *rows[] = {self->from, self->to};
    gboolean chosen = is_chosen(self, self->from) || is_chosen(self, self->to);

    gtk_widget_set_visible(self->languages,
                           chosen || preview->has_unnamed_side || preview->n_languages > 2);
    for (guint side = 0; side < 2 && !chosen; side++) {
        const char *tag = preview->sides[side];
        g_autofree char *name =
            tag != NULL && !lac_language_is_unnamed(tag) ? lac_language_name(tag) : NULL;
        g_autofree char *meant = name != NULL ? lac_language_guess(name) : NULL;

        gtk_editable_set_text(rows[side], name == NULL                 ? ""
                                          : g_strcmp0(meant, tag) == 0 ? name
                                                                       : tag);
    }
}

void lac_import_options_show(LacImportOptions *self, const LacPreview *preview)
{
    g_autofree char *header = g_strdup_printf("%d", preview->header_row);
    const char separator[] = {preview->separator, '\0'};
    gboolean words = preview->format != NULL && preview->format->words_only;

    self->showing = TRUE;
    if (preview->header_row != 0)
        add_header_line(self, preview->header_row);
    show_choice(self, self->format, TRUE, preview->format != NULL ? preview->format->name : "");
    show_choice(self, self->encoding, preview->encoding != NULL, preview->encoding);
    show_sheets(self, preview);
    show_choice(self, self->separator,
                *separator != '\0' || (words && preview->encoding != NULL) ||
                    g_error_matches(preview->error, LAC_ERROR, LAC_ERROR_AMBIGUOUS),
                separator);
    show_choice(self, self->header, preview->is_table, preview->header_row != 0 ? header : NULL);
    show_choice(self, self->synonyms, preview->is_table, NULL);
    show_choice(self, self->status, !words, NULL);
    show_languages(self, preview);
    gtk_widget_set_visible(GTK_WIDGET(self->min_score),
                           preview->has_scores || is_chosen(self, self->min_score));
    self->showing = FALSE;
}

void lac_import_options_take_roles(LacImportOptions *self, GStrv roles)
{
    g_strfreev(self->roles);
    self->roles = roles;
    g_signal_emit(self, changed_signal, 0);
}

static const char *unless_empty(const char *text)
{
    return text != NULL && *text != '\0' ? text : NULL;
}

LacReadOptions *lac_import_options_read(LacImportOptions *self)
{
    gboolean languages = is_chosen(self, self->from) || is_chosen(self, self->to);
    g_autofree char *from = g_strstrip(g_strdup(gtk_editable_get_text(self->from)));
    g_autofree char *to = g_strstrip(g_strdup(gtk_editable_get_text(self->to)));
    const char *separator = choice_of(self, self->separator);
    const char *header = choice_of(self, self->header);
    LacReadOptions options = {
        .format = unless_empty(choice_of(self, self->format)),
        .encoding = choice_of(self, self->encoding),
        .from = languages ? unless_empty(from) : NULL,
        .to = languages ? unless_empty(to) : NULL,
        .separator = *(separator != NULL ? separator : ""),
        .header_row = header != NULL ? (int)g_ascii_strtoll(header, NULL, 10) : 0,
        .sheet = choice_of(self, self->sheet),
        .columns = (const char *const *)self->roles,
        .synonyms = unless_empty(choice_of(self, self->synonyms)),
    };

    lac_status_parse(lac_choices_get(self->status), &options.status);
    lac_score_row_get(self->min_score, &options.min_score);
    return lac_read_options_copy(&options);
}

/* A choice takes back those that depend on it. */
static void row_changed(LacImportOptions *self, GParamSpec *property, gpointer row)
{
    gboolean new_cells = row == self->format || row == self->sheet || row == self->separator;

    if (self->showing)
        return;
    g_hash_table_add(self->chosen, row);
    if (row == self->format)
        g_hash_table_remove(self->chosen, self->separator);
    if (row == self->separator)
        g_hash_table_remove(self->chosen, self->format);
    if (new_cells)
        g_hash_table_remove(self->chosen, self->header);
    if (new_cells || row == self->header)
        g_clear_pointer(&self->roles, g_strfreev);
    g_signal_emit(self, changed_signal, 0);
}

static void add_choices(LacImportOptions *self)
{
    g_autoptr(GPtrArray) formats = lac_formats_by_label();

    lac_choices_add(self->format, "", _("Automatic"));
    for (guint i = 0; i < formats->len; i++) {
        const LacFormat *format = formats->pdata[i];

        if (format->read != NULL)
            lac_choices_add(self->format, format->name, _(format->label));
    }
    for (const LacEncoding *encoding = lac_encodings(); encoding->name != NULL; encoding++) {
        g_autofree char *label = g_strdup_printf("%s (%s)", _(encoding->label), encoding->name);

        lac_choices_add(self->encoding, encoding->name, label);
    }

    lac_choices_add(self->separator, "", C_("separator", "None"));
    lac_choices_add(self->separator, "\t", _("Tab"));
    lac_choices_add(self->separator, ",", _("Comma"));
    lac_choices_add(self->separator, ";", _("Semicolon"));
    lac_choices_add(self->separator, "|", _("Vertical bar"));
    lac_choices_add(self->separator, ":", _("Colon"));
    lac_choices_add(self->separator, "=", _("Equals sign"));
    lac_choices_add(self->separator, " ", _("Space"));

    add_header_line(self, LAC_NO_HEADER);
    for (int line = 1; line <= MAX_HEADER_LINE; line++)
        add_header_line(self, line);

    lac_choices_add(self->synonyms, "", _("Never"));
    lac_choices_add(self->synonyms, ";；؛", _("At semicolons"));
    lac_choices_add(self->synonyms, ",，、،", _("At commas"));
    lac_choices_add(self->synonyms, "/", _("At slashes"));
    lac_choices_add(self->synonyms, "|", _("At vertical bars"));
    lac_choices_add(self->synonyms, "\n", _("At line breaks"));
    lac_choices_add(self->synonyms, ";；؛,，、،/|\n", _("At all of these"));

    for (LacStatus status = 0; status < LAC_N_STATUSES; status++)
        lac_choices_add(self->status, lac_status_name(status),
                        status == LAC_STATUS_ACCEPTED ? _("As in the file")
                                                      : lac_status_label(status));
}

static void lac_import_options_finalize(GObject *object)
{
    LacImportOptions *self = LAC_IMPORT_OPTIONS(object);

    g_hash_table_unref(self->chosen);
    g_strfreev(self->roles);
    G_OBJECT_CLASS(lac_import_options_parent_class)->finalize(object);
}

static void lac_import_options_class_init(LacImportOptionsClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = lac_import_options_finalize;
    changed_signal = g_signal_new("changed", LAC_TYPE_IMPORT_OPTIONS, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                LAC_RESOURCE("transfer/lac-import-options.ui"));
    gtk_widget_class_bind_template_child(widget_class, LacImportOptions, format);
    gtk_widget_class_bind_template_child(widget_class, LacImportOptions, encoding);
    gtk_widget_class_bind_template_child(widget_class, LacImportOptions, sheet);
    gtk_widget_class_bind_template_child(widget_class, LacImportOptions, separator);
    gtk_widget_class_bind_template_child(widget_class, LacImportOptions, header);
    gtk_widget_class_bind_template_child(widget_class, LacImportOptions, synonyms);
    gtk_widget_class_bind_template_child(widget_class, LacImportOptions, status);
    gtk_widget_class_bind_template_child(widget_class, LacImportOptions, from);
    gtk_widget_class_bind_template_child(widget_class, LacImportOptions, to);
    gtk_widget_class_bind_template_child(widget_class, LacImportOptions, min_score);
    gtk_widget_class_bind_template_child(widget_class, LacImportOptions, languages);
    gtk_widget_class_bind_template_callback(widget_class, row_changed);
}

static void lac_import_options_init(LacImportOptions *self)
{
    self->chosen = g_hash_table_new(NULL, NULL);
    self->showing = TRUE;
    gtk_widget_init_template(GTK_WIDGET(self));
    add_choices(self);
    self->showing = FALSE;
}
