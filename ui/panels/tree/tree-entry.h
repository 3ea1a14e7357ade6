/* The rows of the model tree, computed from the project. */
#pragma once

#include "ui/document/view.h"

typedef enum {
    GGAD_ENTRY_HEADING,
    GGAD_ENTRY_INSTANCE,
    GGAD_ENTRY_DEFINITION,
    GGAD_ENTRY_MATCH,
} GgadEntryKind;

#define GGAD_TYPE_TREE_ENTRY (ggad_tree_entry_get_type())
G_DECLARE_FINAL_TYPE(GgadTreeEntry, ggad_tree_entry, GGAD, TREE_ENTRY, GObject)

struct _GgadTreeEntry {
    GObject parent_instance;
    GgadEntryKind kind;
    char *title, *detail;
    const char *icon;
    GgadId definition;     /* the one that it stands for; GGAD_NO_ID for a class's instance or a found element */
    GgadId owner, element; /* an instance's component, or a found element, and the definition that holds it */
    GArray *path;          /* GgadId; empty for the top and for what is no instance */
    guint depth;           /* how many components the path has */
    bool expandable, expanded, current;
};

/* These give GgadTreeEntry; free with g_ptr_array_unref. */
/* The instances, then the definitions. `expanded` is a set of ggad_tree_path_key. */
GPtrArray *ggad_tree_entries(GgadView *view, GHashTable *expanded);
GPtrArray *ggad_tree_matches(GgadView *view, const char *words);

bool ggad_tree_entry_same_subject(const GgadTreeEntry *a, const GgadTreeEntry *b);
/* Whether the two would look and act alike. */
bool ggad_tree_entry_equal(const GgadTreeEntry *a, const GgadTreeEntry *b);
/* The same for all the copies of an array. Free with g_bytes_unref. */
GBytes *ggad_tree_path_key(const GgadId *path, guint length);
const GgadId *ggad_tree_entry_path(const GgadTreeEntry *entry);
