#include "coverage/lac-word-card.h"

#include "common/lac-page.h"
#include "query/coverage/explain.h"
#include "query/lookup/lookup.h"

#include <glib/gi18n-lib.h>

#define MOST_ENTRIES 4
#define MOST_NEAR 5
#define LONGEST_SHOWN 200 /* characters */

struct _LacWordCard {
    AdwBin parent_instance;

    GtkStack *stack;
    GtkLabel *word, *state, *reason, *entries, *near;
    LacRunner *runner;
    char *sought; /* the unknown word whose near entries are wanted */
};

G_DEFINE_FINAL_TYPE(LacWordCard, lac_word_card, ADW_TYPE_BIN)

static guint respelled_signal;

static void append_escaped(GString *markup, const char *tag, const char *text)
{
    g_autofree char *cut = g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), LONGEST_SHOWN));
    g_autofree char *escaped = g_markup_escape_text(g_strdelimit(cut, "\n", ' '), -1);

    /* The isolates keep a right-to-left entry from reordering its line. */
    g_string_append_printf(markup, "<%s>\u2068%s\u2069</%s>", tag, escaped, tag);
}

/* Near entries */

typedef struct {
    LacSnapshot *snapshot;
    LacDirection direction;
    char *word;
    GArray *matches;
} Search;

static gboolean search_run(gpointer data, LacProgress *progress, GError **error)
{
    static const LacLookupOptions options = {LAC_LOOKUP_SPELLING, MOST_NEAR, .from_only = TRUE};
    Search *search = data;
    g_autoptr(LacLookup) lookup = lac_lookup_new(search->snapshot, search->direction);

    return lac_lookup_find(lookup, search->word, &options, search->matches, progress, error);
}

static void search_done(gpointer owner, gpointer data, const GError *error)
{
    LacWordCard *self = owner;
    Search *search = data;
    g_autoptr(GString) links = g_string_new(NULL);

    if (error != NULL || search->matches->len == 0 || g_strcmp0(search->word, self->sought) != 0)
        return;
    for (guint i = 0; i < search->matches->len; i++) {
        const char *text = lac_snapshot_text(
            search->snapshot, g_array_index(search->matches, LacMatch, i).expression);
        g_autofree char *link = g_markup_printf_escaped("<a href=\"%s\">%s</a>", text, text);

        g_string_append_printf(links, "%s%s", i > 0 ? ", " : "", link);
    }

    g_autofree char *markup = g_strdup_printf(_("Did you mean %s?"), links->str);
    gtk_label_set_markup(self->near, markup);
    gtk_widget_set_visible(GTK_WIDGET(self->near), TRUE);
}

static void search_free(gpointer data)
{
    Search *search = data;

    lac_snapshot_unref(search->snapshot);
    g_array_unref(search->matches);
    g_free(search->word);
    g_free(search);
}

static void seek_near(LacWordCard *self, const LacCoverage *coverage, LacSide side)
{
    static const LacJobKind job = {search_run, search_done, search_free};
    Search search = {lac_snapshot_ref(lac_coverage_snapshot(coverage)),
                     {lac_coverage_text(coverage, side)->language,
                      lac_coverage_text(coverage, lac_other_side(side))->language},
                     g_strdup(self->sought),
                     g_array_new(FALSE, FALSE, sizeof(LacMatch))};

    lac_runner_follow(self->runner, &job, g_memdup2(&search, sizeof search));
}

static gboolean near_chosen(LacWordCard *self, const char *spelling)
{
    g_autofree char *copy = g_strdup(spelling); /* a handler may change the label */

    g_signal_emit(self, respelled_signal, 0, copy);
    return TRUE;
}

/* Entries */

static void show_entries(LacWordCard *self, const LacCoverage *coverage, LacSide side, guint32 word)
{
    LacWordEntry entries[MOST_ENTRIES];
    guint count = lac_coverage_list_entries(coverage, side, word, entries, MOST_ENTRIES);
    g_autoptr(GString) markup = g_string_new(NULL);

    for (const LacWordEntry *entry = entries; entry < entries + count; entry++) {
        g_string_append(markup, entry > entries ? "\n" : "");
        append_escaped(markup, entry->is_linked ? "b" : "span", entry->text);
        for (guint i = 0; i < entry->n_translations; i++) {
            g_string_append(markup, i == 0 ? "<span alpha=\"50%\">  –  </span>" : "; ");
            append_escaped(markup, i == 0 && entry->is_linked ? "b" : "span",
                           entry->translations[i]);
        }
        g_string_append(markup, entry->has_more ? "; …" : "");
    }
    gtk_label_set_markup(self->entries, markup->str);
    gtk_widget_set_visible(GTK_WIDGET(self->entries), count > 0);
}

void lac_word_card_show(LacWordCard *self, const LacCoverage *coverage, LacSide side, guint32 word)
{
    gtk_stack_set_visible_child_name(self->stack, word != LAC_NONE ? "word" : "empty");
    if (word == LAC_NONE)
        return;

    const LacCoveredText *text = lac_coverage_text(coverage, side);
    LacWordState state = text->states[word];
    g_autofree char *spelling =
        lac_covered_text_copy(text, lac_covered_text_stretch(text, word, word + 1));
    g_autofree char *reason = lac_coverage_explain(coverage, side, word);
    gboolean plain = state == LAC_STATE_KNOWN && !lac_coverage_is_bilingual(coverage);

    gtk_label_set_text(self->word, spelling);
    gtk_label_set_text(self->state, lac_word_state_label(state));
    gtk_widget_set_css_classes(
        GTK_WIDGET(self->state),
        (const char *[]){"state", lac_word_state_name(plain ? LAC_STATE_TRANSLATED : state), NULL});
    gtk_label_set_text(self->reason, reason);
    show_entries(self, coverage, side, word);

    if (state == LAC_STATE_UNKNOWN && g_strcmp0(spelling, self->sought) == 0)
        return;
    gtk_widget_set_visible(GTK_WIDGET(self->near), FALSE);
    g_clear_pointer(&self->sought, g_free);
    if (state == LAC_STATE_UNKNOWN && (text->words.words[word].flags & LAC_WORD_UNSPACED) == 0) {
        self->sought = g_steal_pointer(&spelling);
        seek_near(self, coverage, side);
    }
}

static void lac_word_card_finalize(GObject *object)
{
    g_free(LAC_WORD_CARD(object)->sought);
    G_OBJECT_CLASS(lac_word_card_parent_class)->finalize(object);
}

static void lac_word_card_class_init(LacWordCardClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = lac_word_card_finalize;
    respelled_signal = g_signal_new("respelled", LAC_TYPE_WORD_CARD, G_SIGNAL_RUN_LAST, 0, NULL,
                                    NULL, NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
    gtk_widget_class_set_template_from_resource(widget, LAC_RESOURCE("coverage/lac-word-card.ui"));
    gtk_widget_class_bind_template_child(widget, LacWordCard, stack);
    gtk_widget_class_bind_template_child(widget, LacWordCard, word);
    gtk_widget_class_bind_template_child(widget, LacWordCard, state);
    gtk_widget_class_bind_template_child(widget, LacWordCard, reason);
    gtk_widget_class_bind_template_child(widget, LacWordCard, entries);
    gtk_widget_class_bind_template_child(widget, LacWordCard, near);
    gtk_widget_class_bind_template_callback(widget, near_chosen);
}

static void lac_word_card_init(LacWordCard *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->runner = lac_runner_new(self);
}
