/* The installed Hunspell dictionaries, shared by all threads. They are sought in $DICPATH and in
 * the hunspell folders of the user's and the system's data. */
#pragma once

#include "text/stem.h"

typedef struct LacHunspell LacHunspell;

/* Returns the dictionary of @tag, which lives as long as the process, or NULL. Reads only its affix
 * rules: those for suffixes and, if @prefixes, the others too. */
LacHunspell *lac_hunspell_get(const char *tag, gboolean prefixes);

/* As lac_stemmer_lemma(), into @lemma. */
gboolean lac_hunspell_lemma(LacHunspell *hunspell, const char *word, gsize length,
                            LacLemmaFilter wanted, gpointer data, GString *lemma);
