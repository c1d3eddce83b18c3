#include "formats/table/role.h"

#include "text/key.h"
#include "text/language.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MAX_HEADER_BYTES 100

/* Words are keys, with a space for each underscore and hyphen. */
static const struct {
    const char *name;
    const char *words;
} roles[] = {
    [LAC_ROLE_FIELD] = {NULL, "id|ids|#|no.|nr|nr.|number|key|index|entry id|term id|concept id|"
                              "context|category|domain|subject|definition|def|example|location|"
                              "gender|date|created|modified|author|tags|url|reference|ref|kontext|"
                              "kategorie|fachgebiet|beispiel|contexto|categoria|exemplo"},
    [LAC_ROLE_IGNORED] = {"ignore", "ignore"},
    [LAC_ROLE_SOURCE] = {"source", "source|src|source term|source text|source word|term|word|"
                                   "headword|lemma|expression|original|msgid|begriff|wort|"
                                   "ausgangssprache|quelltext|termo|palavra|terme|término"},
    [LAC_ROLE_TARGET] = {"target", "target|tgt|trg|target term|target text|target word|translation|"
                                   "translations|equivalent|gloss|meaning|msgstr|übersetzung|"
                                   "zielsprache|zieltext|tradução|traduction|traducción"},
    [LAC_ROLE_SOURCE_LANGUAGE] = {"source_language", "source language|source lang|src lang"},
    [LAC_ROLE_TARGET_LANGUAGE] = {"target_language", "target language|target lang|tgt lang"},
    [LAC_ROLE_STATUS] = {"status", "status|state|term status|usage status|estado|statut"},
    [LAC_ROLE_FUZZY] = {"fuzzy", "fuzzy"},
    [LAC_ROLE_FORBIDDEN] = {"forbidden", "forbidden|deprecated|do not use"},
    [LAC_ROLE_TERM_INFO] = {"Term_Info", "term info"},
    [LAC_ROLE_SCORE] = {"score", "score|confidence|probability"},
    [LAC_ROLE_PART_OF_SPEECH] = {"part_of_speech", "part of speech|partofspeech|pos|word class|"
                                                   "wortart|classe gramatical"},
    [LAC_ROLE_NOTE] = {"note", "note|notes|comment|comments|remark|remarks|entry note|explanation|"
                               "translator comments|notiz|anmerkung|bemerkung|kommentar|nota|notas|"
                               "comentário|observação|commentaire|remarque|comentario"},
    [LAC_ROLE_ORIGIN] = {"origin", "origin|provenance"},
    [LAC_ROLE_FREQUENCY] = {"frequency", "frequency|freq|count|häufigkeit|frequência"},
};

gboolean lac_is_one_of(const char *text, const char *words)
{
    gsize length = strlen(text);

    while (*words != '\0') {
        gsize word = strcspn(words, "|");

        if (word == length && g_ascii_strncasecmp(text, words, length) == 0)
            return TRUE;
        words += word + (words[word] == '|');
    }
    return FALSE;
}

static LacRole role_of_words(const char *header)
{
    g_autoptr(GString) key = g_string_new(NULL);

    lac_key(LAC_FOLDING_DEFAULT, header, strlen(header), key);
    g_strdelimit(key->str, "_-", ' ');
    if (g_str_has_suffix(key->str, ":"))
        g_string_truncate(key, key->len - 1);
    for (LacRole role = 0; role < G_N_ELEMENTS(roles); role++) {
        if (roles[role].words != NULL && lac_is_one_of(key->str, roles[role].words))
            return role;
    }
    return LAC_ROLE_UNKNOWN;
}

/* Returns the language of "Term (English)", "term_en", "English term" or "English (en)". */
static char *language_in_phrase(const char *header)
{
    g_autofree char *text = g_strstrip(g_strdelimit(g_strdup(header), "()[]:", ' '));

    for (char *cut = strpbrk(text, " _"); cut != NULL; cut = strpbrk(cut + 1, " _")) {
        g_autofree char *before = g_strstrip(g_strndup(text, cut - text));
        g_autofree char *after = g_strstrip(g_strdup(cut + 1));
        g_autofree char *first = lac_language_guess(before);
        g_autofree char *second = lac_language_guess(after);

        if (second != NULL && !g_str_equal(after, "id") &&
            (lac_role_is_term(role_of_words(before)) ||
             (first != NULL && strlen(before) > 3 && g_str_has_prefix(second, first))))
            return g_steal_pointer(&second);
        if (first != NULL && strlen(before) != 3 && lac_role_is_term(role_of_words(after)))
            return g_steal_pointer(&first);
    }
    return NULL;
}

LacRole lac_role_of_header(const char *header, char **tag)
{
    g_autofree char *language = NULL;
    LacRole role = LAC_ROLE_UNKNOWN;

    if (g_str_has_prefix(header, LAC_FIELD_PREFIX)) {
        role = LAC_ROLE_FIELD;
    } else if (g_str_has_prefix(header, LAC_LANGUAGE_PREFIX)) {
        language = lac_language_normalize(header + strlen(LAC_LANGUAGE_PREFIX));
        role = language != NULL ? LAC_ROLE_LANGUAGE : role;
    } else if (*header != '\0' && strlen(header) < MAX_HEADER_BYTES &&
               (role = role_of_words(header)) == LAC_ROLE_UNKNOWN) {
        if ((language = lac_language_guess(header)) == NULL)
            language = language_in_phrase(header);
        role = language != NULL ? LAC_ROLE_LANGUAGE : role;
    }
    if (tag != NULL)
        *tag = g_steal_pointer(&language);
    return role;
}

const char *lac_role_name(LacRole role)
{
    return roles[role].name;
}

const char *lac_role_label(LacRole role)
{
    static const char *const labels[] = {
        [LAC_ROLE_UNKNOWN] = N_("Field"),
        [LAC_ROLE_FIELD] = N_("Field"),
        [LAC_ROLE_IGNORED] = N_("Leave Out"),
        [LAC_ROLE_SOURCE] = N_("Term"),
        [LAC_ROLE_TARGET] = N_("Translation"),
        [LAC_ROLE_SOURCE_LANGUAGE] = N_("Term’s Language"),
        [LAC_ROLE_TARGET_LANGUAGE] = N_("Translation’s Language"),
        [LAC_ROLE_STATUS] = N_("Status"),
        [LAC_ROLE_FUZZY] = N_("Needs Review"),
        [LAC_ROLE_FORBIDDEN] = N_("Is Forbidden"),
        [LAC_ROLE_TERM_INFO] = N_("memoQ Flags"),
        [LAC_ROLE_SCORE] = N_("Score"),
        [LAC_ROLE_PART_OF_SPEECH] = N_("Part of Speech"),
        [LAC_ROLE_NOTE] = N_("Note"),
        [LAC_ROLE_ORIGIN] = N_("Origin"),
        [LAC_ROLE_FREQUENCY] = N_("Frequency"),
    };

    return _(labels[role]);
}
