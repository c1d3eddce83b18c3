/* The scenes of build-aux/screenshots. Each starts from the sample, in a window of its own. */
#include "ui/harness.h"

#include "common/settings.h"
#include "coverage/lac-coverage-view-private.h"

#define WIDTH 1000
#define HEIGHT 620

static void welcome(GtkWindow *window)
{
    GtkWindow *second;

    ui_forget_settings();
    second = ui_open_path(NULL);

    gtk_window_set_default_size(second, WIDTH, HEIGHT);
    UI_WAIT_UNTIL(gtk_widget_get_height(GTK_WIDGET(second)) <= HEIGHT);
    ui_screenshot(second, "welcome");
    ui_close(second);
}

static void pairs(GtkWindow *window)
{
    GtkWidget *page = ui_page(window, "pairs");

    ui_add(window, "file system\tsistema de ficheiros\tforbidden\n"
                   "file server\tservidor de arquivos\tcandidate\n"
                   "file size limit\tlimite do tamanho do arquivo\tcandidate\n");
    ui_activate(page, "table.sort::source");
    ui_type(ui_find(page, "filter"), "file");
    ui_select(ui_find(page, "view"), 3, 1);
    gtk_widget_grab_focus(ui_find(ui_find(page, "editor"), "target"));
    gtk_editable_set_position(ui_find(ui_find(page, "editor"), "target"), 0);
    ui_screenshot(window, "pairs");

    ui_activate(page, "pairs.replace");
    ui_type(ui_find(ui_dialog(window), "text"), "ficheiro");
    ui_type(ui_find(ui_dialog(window), "find"), "arquivo");
    ui_screenshot(ui_dialog(window), "replace");
    ui_click(ui_dialog(window), "Replace");

    ui_activate(page, "pairs.set-status::rejected");
    ui_activate(window, "win.undo");
    ui_activate(window, "win.history");
    ui_screenshot(ui_dialog(window), "history");
}

static void coverage(GtkWindow *window)
{
    LacCoverageView *view = ui_find_type(window, LAC_TYPE_COVERAGE_VIEW);
    LacMarkedText *english = lac_coverage_view_get_text(view, LAC_SOURCE);
    g_autofree char *text = lac_marked_text_get_text(english);

    lac_marked_text_move_cursor(english, strstr(text, "checksum") - text);
    ui_activate(view, "coverage.next-gap");
    lac_marked_text_move_cursor(english, strstr(text, "suffix tree") - text);
    gtk_window_set_focus(window, NULL);
    ui_screenshot(window, "coverage");
}

static void corpus(GtkWindow *window)
{
    static const char *const views[][2] = {{"Segments", "corpus-segments"},
                                           {"Gaps", "corpus-gaps"},
                                           {"Terminology", "corpus-terms"},
                                           {"Suggestions", "corpus-suggestions"}};

    ui_click(window, "Corpus");
    ui_click(window, "Open the Sample Corpus");
    for (guint i = 0; i < G_N_ELEMENTS(views); i++) {
        ui_click(window, views[i][0]);
        ui_screenshot(window, views[i][1]);
    }
}

static void lookup(GtkWindow *window)
{
    lac_session_show_page(ui_session(window), "lookup", "fiel", NULL);
    ui_screenshot(window, "lookup");
}

static void review(GtkWindow *window)
{
    ui_add(window,
           "tree\tÃ¡rvore\n<b>leaf</b>\tfolha\nroot\traiz; base\nhard  drive\tdisco rígido\n"
           "port 8080\tporta 80\n");
    ui_page(window, "review");
    ui_screenshot(window, "review");

    ui_add(
        window,
        "file system error\terro do sistema de arquivos\tcandidate\n"
        "keyboard layout\tlayout do teclado\tcandidate\nnetwork printer\timpressora de rede\tcandidate\n"
        "screen reader\tleitor de tela\tcandidate\nmemory card\tplaca de vídeo\tcandidate\n"
        "font size\ttamanho da fonte\tcandidate\nwindow border\tsenha do usuário\tcandidate\n"
        "debugger\tdepurador\tcandidate\nthumbnail\tminiatura\tcandidate\n"
        "spreadsheet\tna maioria das vezes\tcandidate\nfirewall rule\tregra\tcandidate\n");
    ui_activate(ui_page(window, "review"), "review.show::candidates");
    ui_screenshot(window, "candidates");
}

static void statistics(GtkWindow *window)
{
    GtkWidget *page = ui_page(window, "statistics");

    ui_screenshot(window, "statistics");
    gtk_stack_set_visible_child_name(ui_find(page, "views"), "explorer");
    gtk_drop_down_set_selected(ui_find(page, "structure"), 1);
    ui_type(ui_find(page, "prefix"), "se");
    ui_type(ui_find(page, "word"), "server");
    ui_screenshot(window, "explorer");
}

static void compare(GtkWindow *window)
{
    ui_add(window, "file\tarquivo\trejected\nfile\tficheiro\nuser\tutilizador\nscreen\tecrã\n"
                   "mouse\trato\tcandidate\npassword\tpalavra-passe\tcandidate\n");
    ui_activate(window, "win.compare");
    g_signal_emit_by_name(ui_find(ui_dialog(window), "step_list"), "activate", 0);
    ui_wait();
    g_signal_emit_by_name(ui_find(ui_dialog(window), "table"), "activate", 1);
    ui_screenshot(ui_dialog(window), "compare");
}

static void transfer(GtkWindow *window)
{
    g_autofree char *path = support_write(
        "Office terms.csv",
        "Office glossary;;;\n;;;\nID;Ingl\352s;Portugu\352s;Status\n1;stapler;grampeador;approved\n"
        "2;paper clip;clipe;approved\n3;folder;pasta;approved\n4;meeting;reuni\343o;approved\n"
        "5;meeting;meeting;deprecated\n6;whiteboard;quadro branco;draft\n7;ring binder;;\n"
        "8;printer;impressora;approved\n9;deadline;prazo;approved\n10;invoice;fatura;draft\n",
        -1);

    ui_will_choose(path);
    ui_activate(window, "win.import");
    ui_screenshot(ui_dialog(window), "import");
    ui_click(ui_dialog(window), "Import");
    ui_click(ui_dialog(window), "Done");
    g_settings_set_string(lac_settings(), "export-format", "omegat");
    ui_activate(window, "win.export");
    ui_screenshot(ui_dialog(window), "export");
}

typedef struct {
    const char *name;
    void (*play)(GtkWindow *window);
} Scene;

static const Scene scenes[] = {
    {"/welcome", welcome},       {"/pairs", pairs},

    {"/coverage", coverage},     {"/corpus", corpus},

    {"/lookup", lookup},

    {"/review", review},

    {"/statistics", statistics}, {"/compare", compare},

    {"/transfer", transfer},
};

static void play(gconstpointer scene)
{
    GtkWindow *window = ui_open_sample();

    gtk_window_set_default_size(window, WIDTH, HEIGHT);
    UI_WAIT_UNTIL(gtk_widget_get_height(GTK_WIDGET(window)) <= HEIGHT);
    ui_wait();
    ((const Scene *)scene)->play(window);
    ui_close(window);
}

int main(int argc, char **argv)
{
    ui_init(&argc, &argv);
    for (guint i = 0; i < G_N_ELEMENTS(scenes); i++)
        g_test_add_data_func(scenes[i].name, &scenes[i], play);
    return g_test_run();
}
