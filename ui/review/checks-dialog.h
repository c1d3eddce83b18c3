/* A switch for each check. The switches are kept in the lexicon, for everyone who opens it. */
#pragma once

#include "session/lac-session.h"

#include <adwaita.h>

GtkWindow *lac_checks_dialog_new(LacSession *session);
