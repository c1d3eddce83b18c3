#include "common/lac-page.h"

typedef struct {
    LacSession *session;
    gboolean stale;
} LacPagePrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(LacPage, lac_page, ADW_TYPE_BIN)

LacSession *lac_page_get_session(LacPage *self)
{
    LacPagePrivate *priv = lac_page_get_instance_private(self);

    return priv->session;
}

static void catch_up(LacPage *self)
{
    LacPagePrivate *priv = lac_page_get_instance_private(self);

    if (!priv->stale)
        return;
    priv->stale = FALSE;
    if (LAC_PAGE_GET_CLASS(self)->refresh != NULL)
        LAC_PAGE_GET_CLASS(self)->refresh(self);
}

static void session_changed(LacPage *self)
{
    LacPagePrivate *priv = lac_page_get_instance_private(self);

    priv->stale = TRUE;
    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        catch_up(self);
}

void lac_page_open(LacPage *self, const char *text, const char *other)
{
    catch_up(self);
    if (LAC_PAGE_GET_CLASS(self)->open != NULL)
        LAC_PAGE_GET_CLASS(self)->open(self, text, other);
}

void lac_page_focus_entry(LacPage *self)
{
    if (LAC_PAGE_GET_CLASS(self)->focus_entry != NULL)
        LAC_PAGE_GET_CLASS(self)->focus_entry(self);
}

static void lac_page_map(GtkWidget *widget)
{
    catch_up(LAC_PAGE(widget));
    GTK_WIDGET_CLASS(lac_page_parent_class)->map(widget);
}

static void lac_page_unrealize(GtkWidget *widget)
{
    if (LAC_PAGE_GET_CLASS(widget)->leave != NULL)
        LAC_PAGE_GET_CLASS(widget)->leave(LAC_PAGE(widget));
    GTK_WIDGET_CLASS(lac_page_parent_class)->unrealize(widget);
}

static void lac_page_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    LacPagePrivate *priv = lac_page_get_instance_private(LAC_PAGE(object));

    priv->session = g_value_dup_object(value);
    g_signal_connect_object(priv->session, "changed", G_CALLBACK(session_changed), object,
                            G_CONNECT_SWAPPED);
}

static void lac_page_finalize(GObject *object)
{
    g_object_unref(lac_page_get_session(LAC_PAGE(object)));
    G_OBJECT_CLASS(lac_page_parent_class)->finalize(object);
}

static void lac_page_class_init(LacPageClass *class)
{
    G_OBJECT_CLASS(class)->set_property = lac_page_set_property;
    G_OBJECT_CLASS(class)->finalize = lac_page_finalize;
    GTK_WIDGET_CLASS(class)->map = lac_page_map;
    GTK_WIDGET_CLASS(class)->unrealize = lac_page_unrealize;
    g_object_class_install_property(
        G_OBJECT_CLASS(class), 1,
        g_param_spec_object("session", NULL, NULL, LAC_TYPE_SESSION,
                            G_PARAM_WRITABLE | G_PARAM_CONSTRUCT_ONLY | G_PARAM_STATIC_STRINGS));
}

static void lac_page_init(LacPage *self)
{
    LacPagePrivate *priv = lac_page_get_instance_private(self);

    priv->stale = TRUE;
}
