#include "cli.h"

LacEdit *cli_begin_edit(Cli *cli, const char *name, LacDirection *direction, GError **error)
{
    g_autoptr(LacLexicon) lexicon = cli_open_lexicon(cli->args[0], FALSE, error);
    g_autoptr(LacEdit) edit =
        lexicon != NULL ? lac_edit_begin(lexicon, name, cli->progress, error) : NULL;

    if (edit == NULL ||
        !lac_snapshot_direction(lac_edit_before(edit), cli->from, cli->to, direction, error))
        return NULL;
    return g_steal_pointer(&edit);
}
