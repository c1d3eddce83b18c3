#include "formats/format.h"

#include <glib/gi18n-lib.h>
#include <string.h>

extern const LacFormat lac_format_cedict, lac_format_csv, lac_format_dictd, lac_format_ding,
    lac_format_dix, lac_format_edict, lac_format_html, lac_format_jsonl, lac_format_lexicon,
    lac_format_lift, lac_format_memoq, lac_format_mo, lac_format_moses, lac_format_multiterm,
    lac_format_ods, lac_format_omegat, lac_format_pairs, lac_format_po, lac_format_stardict,
    lac_format_tbx, lac_format_tbx3, lac_format_tbx_min, lac_format_tei, lac_format_tmx,
    lac_format_tsv, lac_format_weblate, lac_format_wordlist, lac_format_xliff, lac_format_xlsx;

/* Of two that fit a file equally well, the first is taken. */
static const LacFormat *const formats[] = {
    &lac_format_cedict,   &lac_format_csv,       &lac_format_dictd,
    &lac_format_ding,     &lac_format_dix,       &lac_format_edict,
    &lac_format_html,     &lac_format_jsonl,     &lac_format_lexicon,
    &lac_format_lift,     &lac_format_memoq,     &lac_format_mo,
    &lac_format_moses,    &lac_format_multiterm, &lac_format_ods,
    &lac_format_omegat,   &lac_format_pairs,     &lac_format_po,
    &lac_format_stardict, &lac_format_tbx,       &lac_format_tbx3,
    &lac_format_tbx_min,  &lac_format_tei,       &lac_format_tmx,
    &lac_format_tsv,      &lac_format_weblate,   &lac_format_wordlist,
    &lac_format_xliff,    &lac_format_xlsx,      NULL,
};

const LacFormat *const *lac_formats(void)
{
    return formats;
}

static char *list_names(gboolean written_only)
{
    GString *names = g_string_new(NULL);

    for (const LacFormat *const *format = formats; *format != NULL; format++) {
        if (!written_only || (*format)->write != NULL)
            g_string_append_printf(names, "%s%s", names->len > 0 ? ", " : "", (*format)->name);
    }
    return g_string_free(names, FALSE);
}

const LacFormat *lac_format_find(const char *name, GError **error)
{
    for (const LacFormat *const *format = formats; *format != NULL; format++) {
        if (g_ascii_strcasecmp(name, (*format)->name) == 0)
            return *format;
    }

    g_autofree char *names = list_names(FALSE);
    lac_fail(error, LAC_ERROR_INVALID, _("There is no format called “%s”. The formats are: %s."),
             name, names);
    return NULL;
}

/* 0 if @path has no extension of @format, and more the better it suits. */
static guint rank_extension(const LacFormat *format, const char *path)
{
    g_autofree char *extension = NULL;
    g_autofree char *stem = lac_path_stem(path, &extension);
    g_auto(GStrv) extensions = g_strsplit(format->extensions, " ", -1);

    if (!g_strv_contains((const char *const *)extensions, extension))
        return 0;
    return format->preferred ? 3 : 1 + g_str_equal(extensions[0], extension);
}

gboolean lac_format_suits_path(const LacFormat *format, const char *path)
{
    return rank_extension(format, path) > 0;
}

static void fail_unrecognised(const LacInput *input, GError **error)
{
    gsize length;
    const guint8 *head = lac_input_head(input, &length);
    const char *message = _("This is not a file that Lacuna can read. If it is one, name its "
                            "format with --format.");

    if (length == 0)
        message = _("The file is empty.");
    else if (g_str_has_prefix((const char *)head, "\xd0\xcf\x11\xe0"))
        message = _("This is an old or encrypted Office file. Save it as .xlsx or CSV first.");
    else if (g_regex_match_simple("^\\s*(\\[\\s*\\{|\\{\\s*\")", lac_input_head_text(input), 0, 0))
        message = _("This is one JSON document. Lacuna reads JSON Lines, with one object a line.");
    else if (*lac_input_head_text(input) == '\0')
        message = _("This is binary data, not a glossary or dictionary that Lacuna can read.");
    lac_input_fail(input, 0, error, LAC_ERROR_FORMAT, "%s", message);
}

const LacFormat *lac_format_detect(const LacInput *input, GError **error)
{
    const LacFormat *best = NULL, *named = NULL;
    LacFit best_fit = LAC_FIT_NONE;
    guint best_rank = 0, named_rank = 0;

    for (const LacFormat *const *format = formats; *format != NULL; format++) {
        if ((*format)->sniff == NULL)
            continue;

        LacFit fit = (*format)->sniff(input);
        guint rank = rank_extension(*format, lac_input_path(input));

        if (fit > best_fit || (fit == best_fit && fit != LAC_FIT_NONE && rank > best_rank)) {
            best = *format;
            best_fit = fit;
            best_rank = rank;
        }
        if (rank > named_rank) {
            named = *format;
            named_rank = rank;
        }
    }
    if (best == NULL)
        fail_unrecognised(input, error);
    /* A broken TMX file should get the TMX reader's error, not pass for a list of words. */
    return best_fit == LAC_FIT_POSSIBLE && best_rank == 0 && named != NULL ? named : best;
}

const LacFormat *lac_format_for_path(const char *path, GError **error)
{
    const LacFormat *best = NULL;
    guint best_rank = 0;

    for (const LacFormat *const *format = formats; *format != NULL; format++) {
        guint rank = (*format)->write != NULL ? rank_extension(*format, path) : 0;

        if (rank > best_rank) {
            best = *format;
            best_rank = rank;
        }
    }
    if (best == NULL && error != NULL) {
        g_autofree char *name = g_filename_display_name(path);
        g_autofree char *names = list_names(TRUE);

        lac_fail(error, LAC_ERROR_INVALID,
                 _("%s: The name implies no format that Lacuna writes. Choose one with --format: "
                   "%s."),
                 name, names);
    }
    return best;
}

gboolean lac_origin_is_file_name(const char *origin)
{
    for (const LacFormat *const *format = formats; *format != NULL; format++) {
        if (lac_format_suits_path(*format, origin))
            return TRUE;
    }
    return FALSE;
}
