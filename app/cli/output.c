/* Output is UTF-8 in every locale, so it goes through stdio: g_print() would convert it. */
#include "frame.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define FLUSH_BYTES 65536

static int write_failure;

static gboolean is_terminal(void)
{
    static int known = -1;

    if (known < 0)
        known = isatty(STDOUT_FILENO);
    return known;
}

gboolean cli_has_colour(void)
{
    const char *refusal = is_terminal() ? g_getenv("NO_COLOR") : "1";

    return (refusal == NULL || *refusal == '\0') && g_strcmp0(g_getenv("TERM"), "dumb") != 0;
}

/* An escape sequence in a user's text must not reach a terminal. */
static void append_text(GString *out, const char *text, gssize length, gboolean for_terminal)
{
    gsize start = out->len;

    g_string_append_len(out, text, length);
    for (char *c = out->str + start; for_terminal && c < out->str + out->len; c++) {
        if ((guchar)c[0] == 0xc2 && (guchar)c[1] >= 0x80 && (guchar)c[1] < 0xa0)
            c[1] = (char)0xbf; /* a C1 control becomes ¿ */
        else if (g_ascii_iscntrl(*c) && *c != '\t' && *c != '\n')
            *c = '?';
    }
}

void cli_append_styled(Cli *cli, CliStyle style, const char *text, gssize length)
{
    static const char *const codes[] = {
        [CLI_STYLE_BOLD] = "1",  [CLI_STYLE_DIM] = "2",        [CLI_STYLE_GOOD] = "32",
        [CLI_STYLE_HINT] = "36", [CLI_STYLE_WARNING] = "4;33", [CLI_STYLE_BAD] = "1;4;31",
    };
    gboolean coloured = cli_has_colour();

    if (coloured)
        g_string_append_printf(cli->out, "\033[%sm", codes[style]);
    append_text(cli->out, text, length, is_terminal());
    if (coloured)
        g_string_append(cli->out, "\033[m");
}

void cli_append_cell(Cli *cli, const char *text)
{
    if (strpbrk(text, "\t\n") == NULL) {
        append_text(cli->out, text, -1, is_terminal());
        return;
    }

    g_autoptr(GString) doubled = g_string_new(text);
    g_string_replace(doubled, "\"", "\"\"", 0);
    g_string_append_c(cli->out, '"');
    append_text(cli->out, doubled->str, -1, is_terminal());
    g_string_append_c(cli->out, '"');
}

void cli_flush(Cli *cli)
{
    /* Only a terminal is shared with the progress line, and a pipe may block for long. */
    if (is_terminal())
        cli_watch_pause();
    if (fwrite(cli->out->str, 1, cli->out->len, stdout) != cli->out->len || fflush(stdout) != 0)
        write_failure = errno;
    if (is_terminal())
        cli_watch_resume();
    g_string_truncate(cli->out, 0);
}

gboolean cli_check_output(GError **error)
{
    return write_failure == 0 || lac_fail_errno(error, _("Standard output"), write_failure);
}

void cli_end_line(Cli *cli)
{
    g_string_append_c(cli->out, '\n');
    if (cli->out->len >= FLUSH_BYTES || is_terminal())
        cli_flush(cli);
}

void cli_print(Cli *cli, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *line = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    append_text(cli->out, line, -1, is_terminal());
    cli_end_line(cli);
}

void cli_note(const char *format, ...)
{
    g_autoptr(GString) safe = g_string_new(NULL);
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *line = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    append_text(safe, line, -1, TRUE);
    cli_watch_pause();
    fprintf(stderr, "%s\n", safe->str);
    cli_watch_resume();
}
