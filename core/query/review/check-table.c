#include "query/review/checks-private.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define OFF_PREFIX "check-off/"

const LacCheckInfo lac_check_table[LAC_N_CHECKS] = {
    [LAC_CHECK_MOJIBAKE] = {"mojibake", N_("Garbled letters"),
                            N_("The text was once read in the wrong encoding."), LAC_FIX_REPAIR},
    [LAC_CHECK_ENTITIES] = {"entities", N_("HTML entities"),
                            N_("An HTML entity stands in place of a character."), LAC_FIX_REPAIR},
    [LAC_CHECK_TAGS] = {"tags", N_("Leftover tags"), N_("A formatting tag was left in the text."),
                        LAC_FIX_REPAIR},
    [LAC_CHECK_INVISIBLE] =
        {"invisible", N_("Invisible characters"),
         N_("The text holds an invisible character that its script does not need."),
         LAC_FIX_REPAIR},
    [LAC_CHECK_SPACES] = {"spaces", N_("Stray spaces"),
                          N_("The text has a doubled space or a tab."), LAC_FIX_REPAIR},
    [LAC_CHECK_DUPLICATE] = {"duplicate", N_("Hidden duplicates"),
                             N_("Once repaired, the pair is the same as another."), LAC_FIX_REPAIR},
    [LAC_CHECK_CONFLICT] =
        {"conflict", N_("Conflicting statuses"),
         N_("The pair is in use, and in another spelling forbidden or rejected."), LAC_FIX_NONE},
    [LAC_CHECK_SWAPPED] = {"swapped", N_("Swapped sides"),
                           N_("Each side looks like the other’s language."), LAC_FIX_SWAP,
                           lac_test_swapped},
    [LAC_CHECK_MIXED_SCRIPT] = {"mixed-script", N_("Letter of another script"),
                                N_("A word holds a letter of another script, so searches miss it."),
                                LAC_FIX_RESCRIPT, lac_test_mixed_script},
    [LAC_CHECK_WRONG_LANGUAGE] = {"wrong-language", N_("Wrong language"),
                                  N_("An expression looks like the other side’s language."),
                                  LAC_FIX_REJECT, lac_test_wrong_language},
    [LAC_CHECK_PLACEHOLDERS] = {"placeholders", N_("Different placeholders"),
                                N_("The two sides do not have the same placeholders."),
                                LAC_FIX_NONE, lac_test_placeholders},
    [LAC_CHECK_NUMBERS] = {"numbers", N_("Different numbers"),
                           N_("The two sides do not have the same numbers."), LAC_FIX_NONE,
                           lac_test_numbers},
    [LAC_CHECK_BRACKETS] = {"brackets", N_("Unmatched brackets"), N_("A bracket has no partner."),
                            LAC_FIX_NONE, lac_test_brackets},
    [LAC_CHECK_SEVERAL] = {"several", N_("Several in one cell"),
                           N_("One cell lists several translations."), LAC_FIX_SPLIT,
                           lac_test_several},
    [LAC_CHECK_LENGTH] =
        {"length", N_("Odd length"),
         N_("One side is far longer than the other, and little else speaks for the pair."),
         LAC_FIX_REJECT, lac_test_length},
    [LAC_CHECK_SUSPECT] =
        {"suspect", N_("Suspect pairs"),
         N_("The parts of both sides are known, but do not translate each other."), LAC_FIX_REJECT,
         lac_test_suspect},
    [LAC_CHECK_CASE] = {"case", N_("Variants in case"),
                        N_("Another pair differs only in capital letters."), LAC_FIX_MERGE},
    [LAC_CHECK_ACCENTS] = {"accents", N_("Variants in accents"),
                           N_("Another pair differs only in accents."), LAC_FIX_MERGE},
    [LAC_CHECK_HYPHENS] = {"hyphens", N_("Variants in hyphens"),
                           N_("Another pair differs only in hyphens, apostrophes or spaces."),
                           LAC_FIX_MERGE},
    [LAC_CHECK_ONE_EDIT] =
        {"one-edit", N_("Variants in one letter"),
         N_("Another pair differs in one letter: a typing error, or a second spelling."),
         LAC_FIX_MERGE},
    [LAC_CHECK_IDENTICAL] = {"identical", N_("Same on both sides"),
                             N_("The source equals the target, so it may not be translated."),
                             LAC_FIX_REJECT, lac_test_identical},
    [LAC_CHECK_REDUNDANT] = {"redundant", N_("Redundant pairs"),
                             N_("Shorter pairs already translate all of this one."), LAC_FIX_REMOVE,
                             lac_test_redundant},
    [LAC_CHECK_UNPAIRED] = {"unpaired", N_("Without a pair"), N_("The expression has no pair."),
                            LAC_FIX_PURGE},
};

const char *lac_check_name(LacCheck check)
{
    return lac_check_table[check].name;
}

const char *lac_check_label(LacCheck check)
{
    return _(lac_check_table[check].label);
}

const char *lac_check_reason(LacCheck check)
{
    return _(lac_check_table[check].reason);
}

gboolean lac_check_has_fix(LacCheck check)
{
    return lac_check_table[check].fix != LAC_FIX_NONE;
}

gboolean lac_checks_parse(const char *list, LacChecks *checks, GError **error)
{
    g_autofree char *valid = g_utf8_make_valid(list, -1);
    g_auto(GStrv) wanted = g_strsplit(valid, ",", -1);
    const char *names[LAC_N_CHECKS + 1] = {NULL};

    for (guint check = 0; check < LAC_N_CHECKS; check++)
        names[check] = lac_check_name(check);
    *checks = 0;
    for (char **name = wanted; *name != NULL; name++) {
        guint check = 0;
        while (check < LAC_N_CHECKS && strcmp(names[check], g_strstrip(*name)) != 0)
            check++;
        if (check == LAC_N_CHECKS) {
            g_autofree char *all = g_strjoinv(", ", (char **)names);
            return lac_fail(error, LAC_ERROR_INVALID, _("There is no check “%s”. Choose among: %s"),
                            *name, all);
        }
        *checks |= LAC_CHECK_BIT(check);
    }
    return TRUE;
}

LacChecks lac_checks_enabled(const LacSnapshot *snapshot)
{
    LacChecks checks = 0;

    for (guint check = 0; check < LAC_N_CHECKS; check++) {
        g_autofree char *name = g_strconcat(OFF_PREFIX, lac_check_name(check), NULL);
        if (lac_snapshot_property(snapshot, name) == NULL)
            checks |= LAC_CHECK_BIT(check);
    }
    return checks;
}

void lac_checks_switch(LacEdit *edit, LacChecks checks, gboolean enabled)
{
    for (guint check = 0; check < LAC_N_CHECKS; check++) {
        g_autofree char *name = g_strconcat(OFF_PREFIX, lac_check_name(check), NULL);
        if ((checks & LAC_CHECK_BIT(check)) != 0)
            lac_edit_set_property(edit, name, enabled ? NULL : "");
    }
}
