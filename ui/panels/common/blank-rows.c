#include "ui/panels/common/blank-rows.h"

struct _GgadBlankRows {
    GObject parent;
    guint count;
};

static GType rows_item_type(GListModel *model)
{
    return G_TYPE_OBJECT;
}

static guint rows_count(GListModel *model)
{
    return GGAD_BLANK_ROWS(model)->count;
}

static gpointer rows_item(GListModel *model, guint position)
{
    return position < rows_count(model) ? g_object_new(G_TYPE_OBJECT, NULL) : NULL;
}

static void rows_model_init(GListModelInterface *interface)
{
    interface->get_item_type = rows_item_type;
    interface->get_n_items = rows_count;
    interface->get_item = rows_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(GgadBlankRows, ggad_blank_rows, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(G_TYPE_LIST_MODEL, rows_model_init))

static void ggad_blank_rows_class_init(GgadBlankRowsClass *class)
{
}

static void ggad_blank_rows_init(GgadBlankRows *rows)
{
}

guint ggad_blank_rows_count(const GgadBlankRows *rows)
{
    return rows->count;
}

void ggad_blank_rows_set_count(GgadBlankRows *rows, guint count)
{
    const guint before = rows->count, common = MIN(before, count);
    rows->count = count;
    if (before != count)
        g_list_model_items_changed(G_LIST_MODEL(rows), common, before - common, count - common);
}
