/* What every page of the window derives from. A page is made when it is first shown, and has one
 * session for life. */
#pragma once

#include "session/lac-session.h"

#include <adwaita.h>

/* The resource of a file under ui/: LAC_RESOURCE("lookup/lac-lookup-page.ui"). */
#define LAC_RESOURCE(path) "/org/lacuna/Lacuna/" path

#define LAC_TYPE_PAGE (lac_page_get_type())
G_DECLARE_DERIVABLE_TYPE(LacPage, lac_page, LAC, PAGE, AdwBin)

/* Each of these may be left NULL. */
struct _LacPageClass {
    AdwBinClass parent_class;

    /* The snapshot or the direction is new. Called before the page is first shown, and from then on
     * only while it is shown or about to be, so a hidden page costs nothing. */
    void (*refresh)(LacPage *self);
    /* Takes up what lac_session_show_page() was given. @other may be NULL. */
    void (*open)(LacPage *self, const char *text, const char *other);
    /* Puts the cursor where one types: on coming to the page, and for Ctrl+F. */
    void (*focus_entry)(LacPage *self);
    /* The window is closing: the time for lac_remember(). */
    void (*leave)(LacPage *self);
};

/* Set from constructed() on, not yet in init(). */
LacSession *lac_page_get_session(LacPage *self);

/* For the window. */
void lac_page_open(LacPage *self, const char *text, const char *other);
void lac_page_focus_entry(LacPage *self);
