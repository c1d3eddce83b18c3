/* The rule in a catalogue's Plural-Forms header: a C expression that picks a form for a count. */
#pragma once

#include <glib.h>

/* The number of the form for the count @n, or -1 if @rule cannot be read. */
int lac_plural_form(const char *rule, guint64 n);
