#include "cover.h"

#include "query/coverage/explain.h"

static const char *const side_names[] = {"source", "target"};

static guint n_sides(const LacCoverage *coverage)
{
    return lac_coverage_is_bilingual(coverage) ? 2 : 1;
}

/* JSON */

static void write_counts(GString *out, guint64 n_covered, guint64 n_counted)
{
    lac_json_int(out, "covered", (gint64)n_covered);
    lac_json_int(out, "counted", (gint64)n_counted);
}

static void write_stretch(GString *out, const LacCoveredText *text, LacStretch place)
{
    lac_json_string_len(out, "text", text->text + place.byte_start,
                        place.byte_end - place.byte_start);
    lac_json_int(out, "start", place.start);
    lac_json_int(out, "end", place.end);
}

static void write_words(GString *out, const LacCoverage *coverage, const LacCoveredText *text)
{
    lac_json_begin_array(out, "words");
    for (guint32 word = 0; word < text->words.n_words; word++) {
        guint32 n_hints;
        const LacHint *hints = lac_covered_text_hints(text, word, &n_hints);

        lac_json_begin_object(out, NULL);
        write_stretch(out, text, lac_covered_text_stretch(text, word, word + 1));
        lac_json_string(out, "state", lac_word_state_name(text->states[word]));
        if (n_hints > 0) {
            lac_json_begin_array(out, "entries");
            for (guint32 i = 0; i < n_hints; i++)
                lac_json_string(out, NULL,
                                lac_entry_spelling(lac_coverage_snapshot(coverage), text->language,
                                                   hints[i].key));
            lac_json_end_array(out);
        }
        lac_json_end_object(out);
    }
    lac_json_end_array(out);
}

static void write_links(GString *out, const LacCoverage *coverage)
{
    guint32 n_links;
    const LacLink *links = lac_coverage_links(coverage, &n_links);

    lac_json_begin_array(out, "links");
    for (guint32 i = 0; i < n_links; i++) {
        lac_json_begin_object(out, NULL);
        for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++) {
            LacStretch place =
                lac_covered_text_place(lac_coverage_text(coverage, side),
                                       lac_coverage_link_spot(coverage, links[i], side));

            lac_json_begin_array(out, side_names[side]);
            lac_json_int(out, NULL, place.start);
            lac_json_int(out, NULL, place.end);
            lac_json_end_array(out);
        }
        lac_json_end_object(out);
    }
    lac_json_end_array(out);
}

void cli_cover_write_json(GString *out, const LacCoverage *coverage, guint64 line,
                          gboolean gaps_only)
{
    lac_json_begin_object(out, NULL);
    if (line > 0)
        lac_json_int(out, "line", (gint64)line);
    for (LacSide side = LAC_SOURCE; side < n_sides(coverage); side++) {
        const LacCoveredText *text = lac_coverage_text(coverage, side);

        lac_json_begin_object(out, side_names[side]);
        write_counts(out, text->n_covered, text->n_counted);
        lac_json_begin_array(out, "gaps");
        for (guint32 i = 0; i < text->n_gaps; i++) {
            lac_json_begin_object(out, NULL);
            write_stretch(out, text, text->gaps[i]);
            lac_json_end_object(out);
        }
        lac_json_end_array(out);
        if (!gaps_only)
            write_words(out, coverage, text);
        lac_json_end_object(out);
    }
    if (!gaps_only && lac_coverage_is_bilingual(coverage))
        write_links(out, coverage);
    lac_json_end_object(out);
    g_string_append_c(out, '\n');
}

/* For people */

static void write_styled(GString *out, CliStyle style, const char *text, gsize length)
{
    gsize start = out->len;

    if (length > 0)
        cli_append_styled(&(Cli){.out = out}, style, text, (gssize)length);
    g_strdelimit(out->str + start, "\n\r\t", ' ');
}

/* Gaps stand in brackets, which also show without colour. */
static void write_marked(GString *out, const LacCoveredText *text)
{
    guint32 done = 0;

    for (const LacStretch *gap = text->gaps; gap < text->gaps + text->n_gaps; gap++) {
        write_styled(out, CLI_STYLE_GOOD, text->text + done, gap->byte_start - done);
        g_string_append_c(out, '[');
        write_styled(out, CLI_STYLE_BAD, text->text + gap->byte_start,
                     gap->byte_end - gap->byte_start);
        g_string_append_c(out, ']');
        done = gap->byte_end;
    }
    write_styled(out, CLI_STYLE_GOOD, text->text + done, text->length - done);
    g_string_append_c(out, '\n');
}

/* Neighbours with the same reason share a line. */
static void write_hints(GString *out, const LacCoverage *coverage, LacSide side)
{
    const LacCoveredText *text = lac_coverage_text(coverage, side);

    for (guint32 first = 0, end = 1; first < text->words.n_words; first = end++) {
        LacWordState state = text->states[first];

        if (state != LAC_STATE_APPROXIMATE && state != LAC_STATE_INSIDE &&
            (state != LAC_STATE_KNOWN || !lac_coverage_is_bilingual(coverage)))
            continue;

        g_autofree char *reason = lac_coverage_explain(coverage, side, first);
        for (; end < text->words.n_words && text->states[end] == state; end++) {
            g_autofree char *next = lac_coverage_explain(coverage, side, end);

            if (!g_str_equal(next, reason))
                break;
        }

        LacStretch place = lac_covered_text_stretch(text, first, end);
        g_string_append(out, "    ");
        write_styled(out, CLI_STYLE_HINT, text->text + place.byte_start,
                     place.byte_end - place.byte_start);
        g_string_append(out, ": ");
        write_styled(out, CLI_STYLE_DIM, reason, strlen(reason));
        g_string_append_c(out, '\n');
    }
}

void cli_cover_write_text(GString *out, const LacCoverage *coverage, guint64 line,
                          gboolean gaps_only)
{
    for (LacSide side = LAC_SOURCE; side < n_sides(coverage); side++) {
        const LacCoveredText *text = lac_coverage_text(coverage, side);

        if (line > 0)
            g_string_append_printf(out, "%" G_GUINT64_FORMAT ": ", line);
        /* Rounded down, so that 100% means no gap. */
        g_string_append_printf(
            out, "%s %3d%%  ",
            lac_snapshot_language(lac_coverage_snapshot(coverage), text->language),
            (int)lac_cover_percent(text->n_covered, text->n_counted));
        write_marked(out, text);
        if (!gaps_only)
            write_hints(out, coverage, side);
    }
}

void cli_cover_print_summary(Cli *cli, const LacCorpus *corpus, const LacTally *tally)
{
    if (cli->json) {
        lac_json_begin_object(cli->out, NULL);
        lac_json_int(cli->out, "segments", (gint64)tally->n_segments);
        lac_json_double(cli->out, "percent", lac_tally_percent(tally, 0));
    }
    for (LacSide side = LAC_SOURCE; side < (tally->n_bilingual > 0 ? 2 : 1); side++) {
        if (cli->json) {
            lac_json_begin_object(cli->out, side_names[side]);
            write_counts(cli->out, tally->n_covered[side], tally->n_counted[side]);
            lac_json_end_object(cli->out);
            continue;
        }
        /* Translators: a language's tag, two counts and a percentage. */
        cli_print(cli,
                  ngettext("%s: %'llu of %'llu word is covered (%.1f%%).",
                           "%s: %'llu of %'llu words are covered (%.1f%%).",
                           tally->n_counted[side]),
                  lac_corpus_tag(corpus, side), (unsigned long long)tally->n_covered[side],
                  (unsigned long long)tally->n_counted[side],
                  lac_shown_percent(lac_tally_side_percent(tally, side)));
    }
    if (cli->json) {
        lac_json_end_object(cli->out);
        cli_end_line(cli);
    }
}
