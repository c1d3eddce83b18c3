#include "lexicon/schema-private.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define HEADER_MAGIC "SQLite format 3"
#define APPLICATION_ID_OFFSET 68

const LacTableInfo lac_tables[LAC_N_TABLES] = {
    [LAC_TABLE_LANGUAGE] = {"language", "id, tag", 2},
    [LAC_TABLE_EXPRESSION] = {"expression", "id, language, text, frequency", 4},
    [LAC_TABLE_PAIR] = {"pair",
                        "id, source, target, status, score, part_of_speech, note, origin, fields",
                        9},
    [LAC_TABLE_PROPERTY] = {"property", "id, name, value", 3},
};

/* Expressions and pairs have no index but their ids. Snapshots find them by text and keep them
 * distinct, which makes an import several times faster and the file half as large. */
static const char tables[] =
    "CREATE TABLE language (id INTEGER PRIMARY KEY, tag TEXT NOT NULL UNIQUE);"
    "CREATE TABLE expression (id INTEGER PRIMARY KEY, language INTEGER NOT NULL,"
    " text TEXT NOT NULL, frequency INTEGER NOT NULL);"
    "CREATE TABLE pair (id INTEGER PRIMARY KEY, source INTEGER NOT NULL, target INTEGER NOT NULL,"
    " status INTEGER NOT NULL, score REAL, part_of_speech TEXT, note TEXT, origin INTEGER,"
    " fields TEXT);"
    "CREATE TABLE origin (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE);"
    "CREATE TABLE property (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE, value TEXT);"
    "CREATE TABLE step (id INTEGER PRIMARY KEY, name TEXT, time INTEGER NOT NULL,"
    " undone INTEGER NOT NULL, added INTEGER NOT NULL, changed INTEGER NOT NULL,"
    " removed INTEGER NOT NULL, first_language INTEGER NOT NULL, first_expression INTEGER NOT NULL,"
    " first_pair INTEGER NOT NULL, first_property INTEGER NOT NULL);"
    "CREATE INDEX step_by_undone ON step (undone);"
    "CREATE TABLE journal (id INTEGER PRIMARY KEY, state INTEGER NOT NULL,"
    " counter INTEGER NOT NULL, touched BLOB);";

void lac_schema_create(LacDatabase *database)
{
    lac_database_run(database, "PRAGMA application_id = %d; PRAGMA user_version = %d; %s",
                     LAC_APPLICATION_ID, LAC_FORMAT_VERSION, tables);
    for (guint i = 0; i < LAC_N_TABLES; i++)
        lac_database_run(database,
                         "CREATE TABLE saved_%s (step, side, %s, PRIMARY KEY (step, side, id))"
                         " WITHOUT ROWID",
                         lac_tables[i].name, lac_tables[i].columns);
}

gboolean lac_schema_is_ours(LacDatabase *database)
{
    char magic[sizeof HEADER_MAGIC];
    guint32 id = 0;

    return lac_database_read(database, 0, magic, sizeof magic) &&
           memcmp(magic, HEADER_MAGIC, sizeof magic) == 0 &&
           lac_database_read(database, APPLICATION_ID_OFFSET, &id, sizeof id) &&
           GUINT32_FROM_BE(id) == LAC_APPLICATION_ID;
}

void lac_schema_check(LacDatabase *database)
{
    if (!lac_schema_is_ours(database) && database->failure == NULL)
        lac_fail(&database->failure, LAC_ERROR_FORMAT,
                 _("%s: not a Lacuna lexicon, or one damaged at its start. A glossary in another "
                   "format has to be imported into a lexicon."),
                 database->name);

    gint64 version = lac_database_number(database, "PRAGMA user_version");
    if (version > LAC_FORMAT_VERSION)
        lac_fail(&database->failure, LAC_ERROR_NEWER,
                 _("%s: written by a newer version of Lacuna (format %d; this one reads up to %d). "
                   "Update Lacuna to open it."),
                 database->name, (int)version, LAC_FORMAT_VERSION);
    else if (version < 1)
        lac_database_damaged(database, _("it has no format version"));
}
