/* Another lexicon, as a file to import. Its history stays behind. */
#include "formats/format.h"

#include "lexicon/lexicon.h"

#include <glib/gi18n-lib.h>

#define ROWS_PER_REPORT 4096

typedef struct {
    LacReader *reader;
    const LacSnapshot *snapshot;
    guint languages[LAC_MAX_LANGUAGES];
} Source;

static LacFit sniff(const LacInput *input)
{
    const char *head = (const char *)lac_input_head(input, &(gsize){0});

    return g_str_has_prefix(head, "SQLite") && lac_is_lexicon_file(lac_input_path(input))
               ? LAC_FIT_CERTAIN
               : LAC_FIT_NONE;
}

static void add_term(const Source *source, LacEntry *entry, guint32 id)
{
    LacExpression expression;

    lac_snapshot_expression(source->snapshot, id, &expression);
    lac_entry_add(entry, source->languages[expression.language], expression.text, expression.length)
        ->frequency = expression.frequency;
}

static gboolean emit_pair(const Source *source, guint32 id, GError **error)
{
    LacEntry *entry = lac_reader_begin(source->reader, (guint64)id + 1);
    LacPair pair;

    if (!lac_snapshot_pair(source->snapshot, id, &pair))
        return TRUE;
    add_term(source, entry, pair.source);
    add_term(source, entry, pair.target);
    entry->details.status = pair.status;
    entry->details.score = pair.score;
    g_string_assign(entry->details.part_of_speech, pair.part_of_speech);
    g_string_assign(entry->details.note, pair.note);
    g_string_assign(entry->details.origin, pair.origin);
    g_string_assign(entry->details.fields, pair.fields);
    return lac_reader_emit(source->reader, entry, error);
}

static gboolean emit_unpaired(const Source *source, guint32 id, GError **error)
{
    LacEntry *entry = lac_reader_begin(source->reader, (guint64)id + 1);

    if (!lac_snapshot_expression(source->snapshot, id, &(LacExpression){0}) ||
        lac_ids_left(lac_snapshot_pairs_of(source->snapshot, id)) > 0)
        return TRUE;
    entry->kind = LAC_ENTRY_WORDS;
    add_term(source, entry, id);
    return lac_reader_emit(source->reader, entry, error);
}

static gboolean read_lexicon(LacReader *reader, GError **error)
{
    LacProgress *progress = lac_input_progress(lac_reader_input(reader));
    g_autoptr(LacLexicon) lexicon =
        lac_lexicon_open(lac_input_path(lac_reader_input(reader)), error);
    g_autoptr(LacSnapshot) snapshot =
        lexicon != NULL ? lac_lexicon_snapshot(lexicon, progress, error) : NULL;

    if (snapshot == NULL)
        return FALSE;

    g_autoptr(GPtrArray) properties = lac_snapshot_list_properties(snapshot, "");
    guint32 n_pairs = lac_snapshot_pair_limit(snapshot);
    guint32 count = n_pairs + lac_snapshot_expression_limit(snapshot);
    Source source = {reader, snapshot};

    for (guint32 i = 0; i < lac_snapshot_n_languages(snapshot); i++)
        source.languages[i] = lac_reader_language(reader, lac_snapshot_language(snapshot, i));
    for (guint i = 0; i < properties->len; i++)
        lac_reader_property(reader, properties->pdata[i],
                            lac_snapshot_property(snapshot, properties->pdata[i]));
    for (guint32 i = 0; i < count; i++) {
        if ((i % ROWS_PER_REPORT == 0 && !lac_progress_report(progress, i, count, error)) ||
            !(i < n_pairs ? emit_pair(&source, i, error)
                          : emit_unpaired(&source, i - n_pairs, error)))
            return FALSE;
    }
    return TRUE;
}

const LacFormat lac_format_lexicon = {
    .name = "lacuna",
    .label = N_("Lacuna lexicon"),
    .extensions = "lacuna",
    .sniff = sniff,
    .read = read_lexicon,
};
