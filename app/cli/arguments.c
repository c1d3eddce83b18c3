#include "frame.h"

#include "text/distance.h"

#include <string.h>

typedef struct {
    const char *typed;
    const char *best;
    guint distance;
} Nearest;

static Nearest nearest_to(const char *typed)
{
    return (Nearest){typed, NULL, strlen(typed) <= 3 ? 2 : 3};
}

/* A name that was merely cut short beats any that is misspelled. */
static void consider(Nearest *nearest, const char *name)
{
    gsize length = strlen(nearest->typed);
    guint distance = length >= 3 && g_str_has_prefix(name, nearest->typed)
                         ? 0

                         : lac_distance(LAC_METRIC_DAMERAU, nearest->typed, length, name,
                                        strlen(name), nearest->distance);

    if (distance < nearest->distance)
        *nearest = (Nearest){nearest->typed, name, distance};
}

gboolean cli_fail_unknown_command(const char *name, GError **error)
{
    g_autofree char *typed = g_utf8_make_valid(name, -1);
    Nearest nearest = nearest_to(typed);

    for (const CliCommand *const *command = cli_commands; *command != NULL; command++)
        consider(&nearest, (*command)->name);
    consider(&nearest, typed[0] == '-' ? "--help" : "help");
    consider(&nearest, "--version");
    if (nearest.best == NULL && typed[0] == '-')
        return lac_fail(error, LAC_ERROR_INVALID, _("Put the command first, and %s after it."),
                        typed);

    if (nearest.best != NULL)
        return lac_fail(error, LAC_ERROR_INVALID, _("There is no command “%s”. Did you mean “%s”?"),
                        typed, nearest.best);
    return lac_fail(error, LAC_ERROR_INVALID,
                    _("There is no command “%s”. “lacuna-cli --help” lists them."), typed);
}

GOptionEntry *cli_common_options(Cli *cli, const CliCommand *command)
{
    const GOptionEntry entries[] = {
        {"from", 0, 0, G_OPTION_ARG_FILENAME, &cli->from, N_("The source language"), "LANG"},
        {"to", 0, 0, G_OPTION_ARG_FILENAME, &cli->to, N_("The target language"), "LANG"},
        {"format", 0, 0, G_OPTION_ARG_FILENAME, &cli->format,
         N_("The file’s format, instead of detecting it"), "NAME"},
        {"encoding", 0, 0, G_OPTION_ARG_FILENAME, &cli->encoding,
         N_("The file’s encoding, instead of detecting it"), "NAME"},
        {"json", 0, 0, G_OPTION_ARG_NONE, &cli->json, N_("Print one JSON object a line")},
        {command->takes_file ? "file" : NULL, 0, 0, G_OPTION_ARG_FILENAME, &cli->file,
         N_("Answer one query per line of F; - is standard input"), "F"},
        G_OPTION_ENTRY_NULL,
    };

    return g_memdup2(entries, sizeof entries);
}

/* Returns the option that @argument names, and otherwise looks for the nearest. */
static const GOptionEntry *find_option(const GOptionEntry *entries, const char *argument,
                                       Nearest *nearest)
{
    for (const GOptionEntry *entry = entries; entry != NULL && entry->long_name != NULL; entry++) {
        if (argument[1] == '-' ? strcmp(entry->long_name, nearest->typed) == 0
                               : argument[1] == entry->short_name && argument[2] == '\0')
            return entry;
        consider(nearest, entry->long_name);
    }
    return NULL;
}

static gboolean takes_value(const GOptionEntry *entry)
{
    return entry->arg != G_OPTION_ARG_NONE && (entry->flags & G_OPTION_FLAG_NO_ARG) == 0;
}

/* Sorts @argv into options, which GLib then reads, and arguments. GLib alone would not say which
 * option it does not know, and keeps the "--" in some cases. */
static gboolean sort_arguments(const CliCommand *command, const GOptionEntry *common, char **argv,
                               GPtrArray *options, GPtrArray *arguments, GError **error)
{
    gboolean options_ended = FALSE;

    for (char **word = argv + 1; *word != NULL; word++) {
        const char *text = *word;
        if (options_ended || text[0] != '-' || text[1] == '\0') {
            g_ptr_array_add(arguments, g_strdup(text));
            continue;
        }
        options_ended = strcmp(text, "--") == 0;
        if (options_ended)
            continue;

        g_autofree char *shown = g_utf8_make_valid(text, (gssize)strcspn(text, "="));
        Nearest nearest = nearest_to(shown + strspn(shown, "-"));
        const GOptionEntry *entry = find_option(command->options, text, &nearest);
        if (entry == NULL)
            entry = find_option(common, text, &nearest);
        consider(&nearest, "help");

        if (entry == NULL && nearest.best != NULL)
            return lac_fail(error, LAC_ERROR_INVALID,
                            _("“%s” has no option %s. Did you mean --%s?"), command->name, shown,
                            nearest.best);
        if (entry == NULL)
            return lac_fail(error, LAC_ERROR_INVALID,
                            _("“%s” has no option %s. If it is text, put -- before it."),
                            command->name, shown);
        g_ptr_array_add(options, g_strdup(text));
        if (takes_value(entry) && strchr(text, '=') == NULL && word[1] != NULL)
            g_ptr_array_add(options, g_strdup(*++word));
    }
    return TRUE;
}

gboolean cli_asks_for_help(char **argv)
{
    for (char **word = argv; *word != NULL && strcmp(*word, "--") != 0; word++) {
        if (strcmp(*word, "--help") == 0 || strcmp(*word, "-h") == 0)
            return TRUE;
    }
    return FALSE;
}

static gboolean check_count(const Cli *cli, const CliCommand *command, GError **error)
{
    gboolean is_batch = cli->file != NULL;

    if (is_batch && cli->n_args > 1)
        return lac_fail(error, LAC_ERROR_INVALID,
                        _("Give either --file or a query after the lexicon, but not both"));
    if (cli->n_args < (is_batch ? 1 : command->min_args))
        return lac_fail(error, LAC_ERROR_INVALID,
                        _("An argument is missing. Usage: lacuna-cli %s %s"), command->name,
                        command->arguments);
    if (cli->n_args > 0 && cli->args[0][0] == '\0')
        return lac_fail(error, LAC_ERROR_INVALID,
                        _("The first argument is empty. Usage: lacuna-cli %s %s"), command->name,
                        command->arguments);
    if (!is_batch && cli->n_args > command->max_args)
        return lac_fail(error, LAC_ERROR_INVALID,
                        _("Too many arguments; put quotes around text with spaces. Usage: "
                          "lacuna-cli %s %s"),
                        command->name, command->arguments);
    return TRUE;
}

gboolean cli_parse(Cli *cli, const CliCommand *command, char **argv, GError **error)
{
    g_autofree GOptionEntry *common = cli_common_options(cli, command);
    g_autoptr(GPtrArray) options = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    g_autoptr(GPtrArray) arguments = g_ptr_array_new_null_terminated(1, g_free, TRUE);

    g_ptr_array_add(options, g_strdup(argv[0]));
    if (!sort_arguments(command, common, argv, options, arguments, error))
        return FALSE;
    cli->n_args = arguments->len;
    cli->args = (char **)g_ptr_array_free(g_steal_pointer(&arguments), FALSE);

    g_auto(GStrv) words = (char **)g_ptr_array_free(g_steal_pointer(&options), FALSE);
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_option_context_set_help_enabled(context, FALSE);
    if (command->options != NULL)
        g_option_context_add_main_entries(context, command->options, GETTEXT_PACKAGE);
    g_option_context_add_main_entries(context, common, GETTEXT_PACKAGE);
    return g_option_context_parse_strv(context, &words, error) && check_count(cli, command, error);
}
