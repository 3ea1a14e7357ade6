/* A small window from which the files named on the command line can be dragged, as from a file manager. */
#include <gtk/gtk.h>

int main(int argc, char **argv)
{
    gtk_init();
    g_autoslist(GFile) files = NULL;
    for (int i = 1; i < argc; i++)
        files = g_slist_append(files, g_file_new_for_commandline_arg(argv[i]));
    g_autoptr(GdkContentProvider) content = gdk_content_provider_new_typed(GDK_TYPE_FILE_LIST, files);
    GtkWidget *label = gtk_label_new("Files");
    gtk_widget_add_controller(label, g_object_new(GTK_TYPE_DRAG_SOURCE, "content", content, NULL));
    gtk_window_present(g_object_new(GTK_TYPE_WINDOW, "title", "Files to drag", "child", label, "decorated", FALSE,
                                    "default-width", 60, "default-height", 30, NULL));
    while (g_list_model_get_n_items(gtk_window_get_toplevels()) > 0)
        g_main_context_iteration(NULL, TRUE);
    return 0;
}
