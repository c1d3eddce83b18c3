#include "cli.h"

#include "formats/input.h"

gboolean cli_check_text(const char *text, GError **error)
{
    if (g_utf8_validate(text, -1, NULL))
        return TRUE;

    g_autofree char *shown = g_utf8_make_valid(text, -1);
    return lac_fail(error, LAC_ERROR_INVALID,
                    _("“%s” is not valid UTF-8. Check the encoding of the terminal or script."),
                    shown);
}

static gboolean each_line(Cli *cli, LacInput *input, CliQueryFunc func, gpointer data,
                          GError **error)
{
    g_autoptr(GError) failure = NULL;
    char *line = NULL;
    gsize length = 0;

    while (lac_input_line(input, &line, &length, &failure)) {
        if (!func(cli, line, data, &failure))
            return lac_input_fail(input, lac_input_line_number(input), error, failure->code, "%s",
                                  failure->message);
    }
    if (failure == NULL)
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&failure));
    return FALSE;
}

gboolean cli_each_query(Cli *cli, CliQueryFunc func, gpointer data, GError **error)
{
    if (cli->file == NULL)
        return cli_check_text(cli->args[1], error) && func(cli, cli->args[1], data, error);

    g_autoptr(LacInput) input = lac_input_open(cli->file, cli->encoding, cli->progress, error);
    return input != NULL && each_line(cli, input, func, data, error);
}
