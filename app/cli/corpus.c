#include "corpus.h"

#include "formats/corpus.h"
#include "text/number.h"

void cli_corpus_clear(CliCorpus *corpus)
{
    g_clear_pointer(&corpus->segments, lac_segments_free);
    g_clear_pointer(&corpus->snapshot, lac_snapshot_unref);
}

gboolean cli_corpus_open(Cli *cli, CliCorpus *corpus, const char *path, const char *translation,
                         const char *accept, GError **error)
{
    gboolean is_word_list = g_strcmp0(cli->format, "wordlist") == 0;
    LacReadOptions options = {is_word_list ? NULL : cli->format, cli->encoding};

    if (accept != NULL && !lac_cover_parse_accept(accept, &corpus->flags, error))
        return FALSE;
    if (path != NULL && (options.format != NULL || options.encoding != NULL)) {
        Cli detecting = *cli;

        detecting.format = is_word_list ? cli->format : NULL;
        detecting.encoding = NULL;
        corpus->snapshot = cli_read_lexicon(&detecting, cli->args[0], &corpus->direction, NULL);
    }
    if (corpus->snapshot == NULL)
        corpus->snapshot = cli_read_lexicon(cli, cli->args[0], &corpus->direction, error);
    if (corpus->snapshot == NULL || path == NULL)
        return corpus->snapshot != NULL;

    options.from = lac_corpus_tag(corpus, LAC_SOURCE);
    options.to = lac_corpus_tag(corpus, LAC_TARGET);
    corpus->segments = lac_corpus_open(path, translation, &options, error);
    return corpus->segments != NULL;
}

gboolean cli_corpus_open_arguments(Cli *cli, CliCorpus *corpus, const char *accept, GError **error)
{
    return cli_corpus_open(cli, corpus, cli->n_args > 1 ? cli->args[1] : NULL,
                           cli->n_args > 2 ? cli->args[2] : NULL, accept, error);
}

gboolean cli_parse_threshold(const char *text, double *percent, GError **error)
{
    g_autofree char *number = g_strdup(text != NULL ? text : "0");

    if (g_str_has_suffix(number, "%"))
        number[strlen(number) - 1] = '\0';
    return (lac_parse_number(number, percent) && *percent >= 0 && *percent <= 100) ||
           lac_fail(error, LAC_ERROR_INVALID, _("--fail-under takes a percentage from 0 to 100."));
}

CliStatus cli_judge_coverage(Cli *cli, const LacTally *tally, double least)
{
    double percent = lac_tally_percent(tally, 0);

    if (least > 0 && tally->n_counted[LAC_SOURCE] + tally->n_counted[LAC_TARGET] == 0)
        cli_note(_("There are no words to cover."));
    if (percent >= least)
        return CLI_DONE;
    cli_flush(cli);
    cli_note(_("The coverage is %.1f%%, and %g%% is required."), lac_shown_percent(percent), least);
    return CLI_NO;
}

gboolean cli_check_count(const char *option, int value, GError **error)
{
    return value >= 0 || lac_fail(error, LAC_ERROR_INVALID, _("%s cannot be negative."), option);
}

void cli_print_excerpt(Cli *cli, guint64 line, const LacExcerpt *excerpt)
{
    g_autofree char *number = line > 0 ? g_strdup_printf("%" G_GUINT64_FORMAT ":", line) : NULL;
    gboolean bracketed = !cli_has_colour() && excerpt->start < excerpt->end;

    g_string_append_printf(cli->out, "%12s ", number != NULL ? number : "");
    cli_append_styled(cli, CLI_STYLE_DIM, excerpt->text, excerpt->start);
    g_string_append(cli->out, bracketed ? "[" : "");
    cli_append_styled(cli, CLI_STYLE_HINT, excerpt->text + excerpt->start,
                      excerpt->end - excerpt->start);
    g_string_append(cli->out, bracketed ? "]" : "");
    cli_append_styled(cli, CLI_STYLE_DIM, excerpt->text + excerpt->end, -1);
    cli_end_line(cli);
}
