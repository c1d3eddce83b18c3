#include "frame.h"

#include "formats/format.h"

#define USAGE_WIDTH 23

static void print_heading(Cli *cli, const char *heading)
{
    cli_end_line(cli);
    cli_append_styled(cli, CLI_STYLE_BOLD, heading, -1);
    cli_end_line(cli);
}

void cli_print_overview(Cli *cli)
{
    static const char *const headings[] = {
        [CLI_GROUP_FILES] = N_("Files"),     [CLI_GROUP_EDIT] = N_("Editing"),
        [CLI_GROUP_QUERY] = N_("Questions"), [CLI_GROUP_CURATE] = N_("Curation"),
        [CLI_GROUP_HISTORY] = N_("History"),
    };

    cli_print(cli, "%s", _("Usage: lacuna-cli COMMAND LEX [ARGUMENT…] [OPTION…]"));
    cli_print(
        cli, "%s",
        _("LEX is a .lacuna file. A command that only reads also takes any importable file."));
    for (guint group = 0; group < G_N_ELEMENTS(headings); group++) {
        print_heading(cli, _(headings[group]));
        for (const CliCommand *const *command = cli_commands; *command != NULL; command++) {
            if ((*command)->group != group)
                continue;
            cli_print(cli, "  %-10s %s", (*command)->name, _((*command)->summary));
            g_string_append_printf(cli->out, "%13s", "");
            cli_append_styled(cli, CLI_STYLE_DIM, (*command)->example, -1);
            cli_end_line(cli);
        }
    }
    cli_end_line(cli);
    cli_print(cli, "%s", _("“lacuna-cli COMMAND --help” lists a command’s options."));
    cli_print(cli, "%s",
              _("The exit status is 0 when done, 1 when the answer is no, and 2 on error."));
}

/* data/cli/make-manual reads this layout. */
static void print_options(Cli *cli, const GOptionEntry *entries)
{
    for (const GOptionEntry *entry = entries; entry != NULL && entry->long_name != NULL; entry++) {
        g_autofree char *name =
            entry->short_name != 0
                ? g_strdup_printf("-%c, --%s", entry->short_name, entry->long_name)
                : g_strconcat("--", entry->long_name, NULL);
        g_autofree char *usage = g_strjoin(" ", name, entry->arg_description, NULL);
        int padding = MAX(USAGE_WIDTH - (int)g_utf8_strlen(usage, -1), 0);
        if ((entry->flags & G_OPTION_FLAG_HIDDEN) == 0)
            cli_print(cli, "  %s%*s  %s", usage, padding, "", _(entry->description));
    }
}

void cli_print_help(Cli *cli, const CliCommand *command)
{
    g_autofree GOptionEntry *common = cli_common_options(cli, command);

    cli_print(cli, _("Usage: lacuna-cli %s %s [OPTION…]"), command->name, command->arguments);
    cli_print(cli, "%s", _(command->summary));
    print_heading(cli, _("Options"));
    print_options(cli, command->options);
    print_options(cli, common);
    print_heading(cli, _("Example"));
    cli_print(cli, "  %s", command->example);
}

static void print_option_names(Cli *cli, const GOptionEntry *entries)
{
    for (const GOptionEntry *entry = entries; entry != NULL && entry->long_name != NULL; entry++) {
        if ((entry->flags & G_OPTION_FLAG_HIDDEN) == 0)
            cli_print(cli, "--%s", entry->long_name);
    }
}

void cli_print_words(Cli *cli, char **words)
{
    const CliCommand *command = words[0] != NULL ? cli_find_command(words[0]) : NULL;

    if (words[0] == NULL) {
        for (const CliCommand *const *each = cli_commands; *each != NULL; each++)
            cli_print(cli, "%s", (*each)->name);
    } else if (command != NULL && words[1] == NULL) {
        g_autofree GOptionEntry *common = cli_common_options(cli, command);
        print_option_names(cli, command->options);
        print_option_names(cli, common);
    } else if (g_strcmp0(words[1], "--format") == 0) {
        for (const LacFormat *const *format = lac_formats(); *format != NULL; format++)
            cli_print(cli, "%s", (*format)->name);
    }
}
