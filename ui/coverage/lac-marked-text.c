#include "coverage/lac-marked-text.h"

#include "coverage/marks.h"
#include "coverage/paragraphs.h"
#include "query/coverage/explain.h"

/* The gaps within so many characters of the cursor carry a tag, for screen readers. */
#define TAGGED_REACH 2000

#define NARROWEST 120 /* pixels */

struct _LacMarkedText {
    GtkTextView parent_instance;

    const LacCoveredText *text;
    gboolean bilingual;
    GArray *lights;
    LacStretch chosen;

    /* In code points: the length that was covered, and how much of each end is unchanged since. */
    int length, same_head, same_tail;
    gboolean edited;

    GtkTextTag *gap_tag;
    guint32 tagged_place;
    guint tag_source;
};

G_DEFINE_FINAL_TYPE(LacMarkedText, lac_marked_text, GTK_TYPE_TEXT_VIEW)

static GtkTextBuffer *buffer_of(LacMarkedText *self)
{
    return gtk_text_view_get_buffer(GTK_TEXT_VIEW(self));
}

static GtkTextIter iter_at(LacMarkedText *self, guint32 position)
{
    GtkTextIter iter;

    gtk_text_buffer_get_iter_at_offset(buffer_of(self), &iter, (int)position);
    return iter;
}

/* Drawing */

typedef void (*BoxFunc)(const GdkRectangle *box, gpointer data);

static GdkRectangle character_box(LacMarkedText *self, const GtkTextIter *iter)
{
    GdkRectangle box;

    gtk_text_view_get_iter_location(GTK_TEXT_VIEW(self), iter, &box);
    if (box.width < 0) {
        box.x += box.width;
        box.width = -box.width;
    }
    return box;
}

static gboolean adjoin(const GdkRectangle *one, const GdkRectangle *other)
{
    int middle = other->y + other->height / 2;

    return one->y <= middle && middle < one->y + one->height &&
           other->x <= one->x + one->width + one->height / 2 &&
           one->x <= other->x + other->width + one->height / 2;
}

/* Calls @func for the boxes of a stretch. It has several where a line ends, and where the direction
 * of writing changes. */
static void each_box(LacMarkedText *self, guint32 start, guint32 end, BoxFunc func, gpointer data)
{
    GtkTextIter iter = iter_at(self, start);
    GdkRectangle whole = {0};

    for (guint32 i = start; i < end; i++, gtk_text_iter_forward_char(&iter)) {
        if (g_unichar_isspace(gtk_text_iter_get_char(&iter)))
            continue;

        GdkRectangle box = character_box(self, &iter);
        if (box.width == 0)
            continue;
        if (whole.width > 0 && adjoin(&whole, &box)) {
            gdk_rectangle_union(&whole, &box, &whole);
            continue;
        }
        if (whole.width > 0)
            func(&whole, data);
        whole = box;
    }
    if (whole.width > 0)
        func(&whole, data);
}

typedef struct {
    LacMarks marks;
    cairo_t *cr;
    LacWordState state;
    guint32 start, end; /* what is on screen */
} Painter;

static void paint_mark(const GdkRectangle *box, gpointer data)
{
    Painter *painter = data;

    lac_marks_draw(&painter->marks, painter->cr, painter->state, box);
}

static void paint_light(const GdkRectangle *box, gpointer data)
{
    Painter *painter = data;

    lac_marks_draw_frame(&painter->marks, painter->cr, FALSE, box);
}

static void paint_choice(const GdkRectangle *box, gpointer data)
{
    Painter *painter = data;

    lac_marks_draw_frame(&painter->marks, painter->cr, TRUE, box);
}

static int growth(LacMarkedText *self)
{
    return gtk_text_buffer_get_char_count(buffer_of(self)) - self->length;
}

/* Paints the part of @place that is on screen, and that no edit has touched. */
static void paint(LacMarkedText *self, Painter *painter, LacStretch place, BoxFunc func)
{
    int start = (int)place.start, end = (int)place.end;

    if (self->edited && start >= self->length - self->same_tail) {
        start += growth(self);
        end += growth(self);
    } else if (self->edited) {
        end = MIN(end, self->same_head);
    }
    if (start < end)
        each_box(self, MAX((guint32)start, painter->start), MIN((guint32)end, painter->end), func,
                 painter);
}

/* Returns the end of the words from @first that share one mark: those of an entry, or of a gap.
 * *@spot moves on through the exact spots. */
static guint32 end_of_mark(const LacCoveredText *text, guint32 first, guint32 *spot)
{
    LacWordState state = text->states[first];
    guint32 end = first + 1, reach = end;

    for (; end < text->words.n_words && text->states[end] == state; end++) {
        for (; *spot < text->n_exact_spots && text->spots[*spot].first < end; ++*spot) {
            if (state != LAC_STATE_TRANSLATED || (text->spots[*spot].flags & LAC_SPOT_TRANSLATED))
                reach = MAX(reach, text->spots[*spot].end);
        }
        if (state == LAC_STATE_TRANSLATED
                ? reach <= end
                : (text->words.words[end].flags & LAC_WORD_AFTER_PAUSE) != 0)
            break;
    }
    return end;
}

static void paint_words(LacMarkedText *self, Painter *painter)
{
    const LacCoveredText *text = self->text;
    guint32 slack = self->edited ? ABS(growth(self)) : 0;
    guint32 word = lac_covered_text_word_from(text, painter->start - MIN(painter->start, slack));
    guint32 spot = 0;

    while (word < text->words.n_words && text->words.words[word].start < painter->end + slack) {
        guint32 end = end_of_mark(text, word, &spot);

        painter->state = text->states[word];
        if (painter->state != LAC_STATE_NEUTRAL &&
            (painter->state != LAC_STATE_KNOWN || self->bilingual))
            paint(self, painter, lac_covered_text_stretch(text, word, end), paint_mark);
        word = end;
    }
}

static void find_visible(LacMarkedText *self, const GdkRectangle *area, Painter *painter)
{
    GtkTextView *view = GTK_TEXT_VIEW(self);
    GtkTextIter start, end;

    gtk_text_view_get_iter_at_location(view, &start, area->x, area->y);
    gtk_text_view_get_iter_at_location(view, &end, area->x, area->y + area->height);
    /* These lie at the left edge, which in Arabic is the end of a line. */
    if (!gtk_text_view_backward_display_line(view, &start))
        gtk_text_iter_set_offset(&start, 0);
    if (!gtk_text_view_forward_display_line(view, &end))
        gtk_text_iter_forward_to_end(&end);
    painter->start = gtk_text_iter_get_offset(&start);
    painter->end = gtk_text_iter_get_offset(&end);
}

static void lac_marked_text_snapshot_layer(GtkTextView *view, GtkTextViewLayer layer,
                                           GtkSnapshot *snapshot)
{
    LacMarkedText *self = LAC_MARKED_TEXT(view);
    GdkRectangle area;

    if (layer != GTK_TEXT_VIEW_LAYER_BELOW_TEXT || self->text == NULL)
        return;
    gtk_text_view_get_visible_rect(view, &area);

    Painter painter = {lac_marks_for(self, self->bilingual)};
    find_visible(self, &area, &painter);
    painter.cr = gtk_snapshot_append_cairo(
        snapshot, &GRAPHENE_RECT_INIT(area.x, area.y, area.width, area.height));
    paint_words(self, &painter);
    for (guint i = 0; i < self->lights->len; i++)
        paint(self, &painter, g_array_index(self->lights, LacStretch, i), paint_light);
    paint(self, &painter, self->chosen, paint_choice);
    cairo_destroy(painter.cr);
}

/* What a screen reader finds: gaps are underlined as errors, in a colour that does not show. */

/* GTK lays out anew whatever a tag is put on or taken off, so both stay near the cursor. */
static void tag_gaps(LacMarkedText *self)
{
    GtkTextIter start = iter_at(self, 0), end;

    while (gtk_text_iter_has_tag(&start, self->gap_tag) ||
           gtk_text_iter_forward_to_tag_toggle(&start, self->gap_tag)) {
        end = start;
        gtk_text_iter_forward_to_tag_toggle(&end, self->gap_tag);
        gtk_text_buffer_remove_tag(buffer_of(self), self->gap_tag, &start, &end);
        start = end;
    }
    if (self->text == NULL)
        return;
    self->tagged_place = lac_marked_text_get_cursor(self);

    guint32 from = self->tagged_place - MIN(self->tagged_place, TAGGED_REACH);
    guint32 to = self->tagged_place + TAGGED_REACH;
    for (guint32 i = lac_covered_text_gap_from(self->text, from);
         i < self->text->n_gaps && self->text->gaps[i].start < to; i++) {
        start = iter_at(self, MAX(self->text->gaps[i].start, from));
        end = iter_at(self, MIN(self->text->gaps[i].end, to));
        gtk_text_buffer_apply_tag(buffer_of(self), self->gap_tag, &start, &end);
    }
}

static gboolean tag_gaps_when_idle(gpointer data)
{
    LacMarkedText *self = data;

    self->tag_source = 0;
    if (!self->edited)
        tag_gaps(self);
    return G_SOURCE_REMOVE;
}

static void cursor_moved(LacMarkedText *self)
{
    int distance = (int)lac_marked_text_get_cursor(self) - (int)self->tagged_place;

    if (self->text != NULL && !self->edited && self->tag_source == 0 &&
        ABS(distance) > TAGGED_REACH / 2)
        self->tag_source = g_idle_add(tag_gaps_when_idle, self);
}

void lac_marked_text_show(LacMarkedText *self, const LacCoverage *coverage, LacSide side)
{
    self->text = coverage != NULL ? lac_coverage_text(coverage, side) : NULL;
    self->bilingual = coverage != NULL && lac_coverage_is_bilingual(coverage);
    self->length = self->same_head = self->same_tail =
        gtk_text_buffer_get_char_count(buffer_of(self));
    self->chosen = self->edited ? (LacStretch){0} : self->chosen;
    self->edited = FALSE;
    tag_gaps(self);
    g_array_set_size(self->lights, 0);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void lac_marked_text_light(LacMarkedText *self, LacStretch place)
{
    g_array_append_val(self->lights, place);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void lac_marked_text_choose(LacMarkedText *self, LacStretch place)
{
    self->chosen = place;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void lac_marked_text_dim(LacMarkedText *self)
{
    if (self->lights->len > 0)
        gtk_widget_queue_draw(GTK_WIDGET(self));
    g_array_set_size(self->lights, 0);
}

/* Places */

static guint32 word_holding(LacMarkedText *self, guint32 position)
{
    if (self->text == NULL || self->edited)
        return LAC_NONE;

    guint32 word = lac_covered_text_word_from(self->text, position);
    return word < self->text->words.n_words && self->text->words.words[word].start <= position
               ? word
               : LAC_NONE;
}

guint32 lac_marked_text_word_at(LacMarkedText *self, double x, double y)
{
    GtkTextIter iter;
    int buffer_x, buffer_y, trailing;

    gtk_text_view_window_to_buffer_coords(GTK_TEXT_VIEW(self), GTK_TEXT_WINDOW_WIDGET, (int)x,
                                          (int)y, &buffer_x, &buffer_y);
    if (!gtk_text_view_get_iter_at_position(GTK_TEXT_VIEW(self), &iter, &trailing, buffer_x,
                                            buffer_y))
        return LAC_NONE;
    return word_holding(self, gtk_text_iter_get_offset(&iter));
}

guint32 lac_marked_text_word_at_cursor(LacMarkedText *self)
{
    guint32 cursor = lac_marked_text_get_cursor(self);
    guint32 word = word_holding(self, cursor);

    return word == LAC_NONE && cursor > 0 ? word_holding(self, cursor - 1) : word;
}

guint32 lac_marked_text_get_cursor(LacMarkedText *self)
{
    int position;

    g_object_get(buffer_of(self), "cursor-position", &position, NULL);
    return position;
}

void lac_marked_text_move_cursor(LacMarkedText *self, guint32 position)
{
    GtkTextIter iter = iter_at(self, position);

    gtk_text_buffer_place_cursor(buffer_of(self), &iter);
    lac_marked_text_reveal(self, position);
}

void lac_marked_text_reveal(LacMarkedText *self, guint32 position)
{
    /* Before its first layout GTK would scroll to the end instead. */
    if (position == 0 || gtk_widget_get_height(GTK_WIDGET(self)) == 0) {
        gtk_adjustment_set_value(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(self)), 0);
        return;
    }

    GtkTextIter iter = iter_at(self, position);
    GtkTextMark *mark = gtk_text_buffer_create_mark(buffer_of(self), NULL, &iter, TRUE);
    gtk_text_view_scroll_to_mark(GTK_TEXT_VIEW(self), mark, 0.05, FALSE, 0, 0);

    gtk_text_buffer_delete_mark(buffer_of(self), mark);
}

char *lac_marked_text_get_text(LacMarkedText *self)
{
    GtkTextIter start, end;

    gtk_text_buffer_get_bounds(buffer_of(self), &start, &end);
    return gtk_text_buffer_get_slice(buffer_of(self), &start, &end, TRUE);
}

char *lac_marked_text_get_selection(LacMarkedText *self)
{
    GtkTextIter start, end;

    if (!gtk_text_buffer_get_selection_bounds(buffer_of(self), &start, &end))
        return NULL;
    return gtk_text_buffer_get_slice(buffer_of(self), &start, &end, TRUE);
}

/* Edits */

void lac_marked_text_replace(LacMarkedText *self, int start, int end, const char *text)
{
    GtkTextBuffer *buffer = buffer_of(self);
    GtkTextIter from = iter_at(self, start), to = iter_at(self, end);

    gtk_text_buffer_begin_user_action(buffer);
    gtk_text_buffer_delete(buffer, &from, &to);
    gtk_text_buffer_insert(buffer, &from, text, -1);
    gtk_text_buffer_end_user_action(buffer);
}

static void note_edit(LacMarkedText *self, const GtkTextIter *start, const GtkTextIter *end)
{
    int after = gtk_text_buffer_get_char_count(buffer_of(self)) - gtk_text_iter_get_offset(end);

    self->same_head = MIN(self->same_head, gtk_text_iter_get_offset(start));
    self->same_tail = MIN(self->same_tail, after);
    self->edited = TRUE;
    if (!gtk_text_view_get_editable(GTK_TEXT_VIEW(self)))
        gtk_widget_queue_resize(GTK_WIDGET(self));
}

static void inserting(LacMarkedText *self, GtkTextIter *place, const char *text, int length)
{
    g_autoptr(GString) broken = lac_break_paragraphs(text, length);

    note_edit(self, place, place);
    if (broken != NULL) {
        g_signal_stop_emission_by_name(buffer_of(self), "insert-text");
        gtk_text_buffer_insert(buffer_of(self), place, broken->str, (int)broken->len);
    }
}

/* A text view learns its height only after it is shown, and one that is read-only has no scroller.
 */
static void lac_marked_text_measure(GtkWidget *widget, GtkOrientation orientation, int width,
                                    int *minimum, int *natural, int *minimum_baseline,
                                    int *natural_baseline)
{
    LacMarkedText *self = LAC_MARKED_TEXT(widget);
    GtkTextView *view = GTK_TEXT_VIEW(widget);
    int margins = gtk_text_view_get_left_margin(view) + gtk_text_view_get_right_margin(view) + 1;

    GTK_WIDGET_CLASS(lac_marked_text_parent_class)
        ->measure(widget, orientation, width, minimum, natural, minimum_baseline, natural_baseline);
    if (gtk_text_view_get_editable(view))
        return;
    if (orientation == GTK_ORIENTATION_HORIZONTAL) {
        *minimum = *natural = NARROWEST;
        return;
    }

    GtkTextIter start = iter_at(self, 0), end = iter_at(self, LAC_LONGEST_PARAGRAPH);
    g_autofree char *text = gtk_text_iter_get_slice(&start, &end);
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, text);
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    pango_layout_set_width(layout, width > margins ? (width - margins) * PANGO_SCALE : -1);
    pango_layout_set_spacing(layout, gtk_text_view_get_pixels_inside_wrap(view) * PANGO_SCALE);
    pango_layout_get_pixel_size(layout, NULL, minimum);
    *minimum += gtk_text_view_get_top_margin(view) + gtk_text_view_get_bottom_margin(view);
    *natural = *minimum;
}

static GtkSizeRequestMode lac_marked_text_get_request_mode(GtkWidget *widget)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void lac_marked_text_dispose(GObject *object)
{
    LacMarkedText *self = LAC_MARKED_TEXT(object);

    self->text = NULL;
    g_clear_handle_id(&self->tag_source, g_source_remove);
    G_OBJECT_CLASS(lac_marked_text_parent_class)->dispose(object);
}

static void lac_marked_text_finalize(GObject *object)
{
    g_array_unref(LAC_MARKED_TEXT(object)->lights);
    G_OBJECT_CLASS(lac_marked_text_parent_class)->finalize(object);
}

static void lac_marked_text_class_init(LacMarkedTextClass *class)
{
    G_OBJECT_CLASS(class)->dispose = lac_marked_text_dispose;
    G_OBJECT_CLASS(class)->finalize = lac_marked_text_finalize;
    GTK_WIDGET_CLASS(class)->measure = lac_marked_text_measure;
    GTK_WIDGET_CLASS(class)->get_request_mode = lac_marked_text_get_request_mode;
    GTK_TEXT_VIEW_CLASS(class)->snapshot_layer = lac_marked_text_snapshot_layer;
}

static void lac_marked_text_init(LacMarkedText *self)
{
    GtkTextBuffer *buffer = buffer_of(self);

    self->lights = g_array_new(FALSE, FALSE, sizeof(LacStretch));
    self->gap_tag = gtk_text_buffer_create_tag(buffer, "gap", "underline", PANGO_UNDERLINE_ERROR,
                                               "underline-rgba", &(GdkRGBA){0, 0, 0, 0.001F}, NULL);
    gtk_text_view_set_wrap_mode(GTK_TEXT_VIEW(self), GTK_WRAP_WORD_CHAR);
    gtk_text_view_set_accepts_tab(GTK_TEXT_VIEW(self), FALSE);
    g_signal_connect_object(buffer, "insert-text", G_CALLBACK(inserting), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(buffer, "delete-range", G_CALLBACK(note_edit), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(buffer, "notify::cursor-position", G_CALLBACK(cursor_moved), self,
                            G_CONNECT_SWAPPED);
}
