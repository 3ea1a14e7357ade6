/* What a cell space's definition holds besides its ports. Every struct owns its strings. */
#pragma once

#include "engine/model/cells/field.h"
#include "engine/model/cells/tuple.h"
#include "engine/model/element.h"
#include "engine/model/simtime.h"

/* Cells times layers. A run keeps some twenty bytes for each, and more for each result on its way. */
#define GGAD_MAX_CELL_VALUES 25000000U
/* A run keeps a list of neighbours for every way in which a cell can lie towards the borders. */
#define GGAD_MAX_CELL_STEPS 50000000U

typedef enum {
    GGAD_LAYER_VALUE,
    GGAD_LAYER_PORT,     /* a further value that neighbours see; it starts as the cell's value does */
    GGAD_LAYER_VARIABLE, /* the cell's own */
} GgadLayerKind;

/* One number in every cell. */
typedef struct {
    GgadLayerKind kind;
    char *name; /* NULL for the value */
    GgadCellField initial;
} GgadCellLayer;

typedef struct {
    char *name;
    char *text;   /* the body of its section, as typed and with macros expanded; it need not parse */
    guint32 line; /* of the text's first line in the file that it was read from, or 0 */
} GgadRuleSet;

/* An inclusive box of cells with rules of their own. */
typedef struct {
    char *rules;
    GgadTuple low, high;
    guint32 line;
} GgadZone;

typedef enum {
    GGAD_CELL_INPUT,    /* `other` is the space's input that feeds the cell's port */
    GGAD_CELL_OUTPUT,   /* `other` is the space's output that the cell's port feeds */
    GGAD_CELL_REACTION, /* `other` is the rule set for values that arrive on the cell's port */
} GgadCellLinkKind;

/* The cell port that carries whatever the cell publishes. */
#define GGAD_CELL_OUT "out"

typedef struct {
    GgadCellLinkKind kind;
    GgadTuple cell;
    char *port, *other;
    guint32 line;
} GgadCellLink;

/* A palette's colour for the values from `low` to `high`. */
typedef struct {
    double low, high;
    guint32 rgb;
} GgadCellColour;

typedef struct GgadCellSpace {
    GgadTuple size; /* within the limit; change it with ggad_space_resize */
    bool wrapped, inertial;
    bool check_rules; /* try every rule, and fail if two true ones disagree */
    GgadTime default_delay;
    char *default_rules; /* nullable; for the cells in no zone */

    /* None is NULL. */
    GArray *neighbours; /* GgadTuple, each once */
    GArray *layers;     /* GgadCellLayer: the value, then ports, then variables */
    GArray *rule_sets;  /* GgadRuleSet */
    GArray *zones;      /* GgadZone; the later one wins */
    GArray *links;      /* GgadCellLink */
    GArray *palette;    /* GgadCellColour; empty for an automatic scale */
} GgadCellSpace;

/* Loops over a GArray of structs, which must not grow meanwhile. */
#define GGAD_EACH_IN(Type, item, array)                                                                        \
    for (Type *item = (array) ? (void *)(array)->data : NULL, *item##_end = item ? item + (array)->len : NULL; \
         item != item##_end; item++)

/* One cell, with no neighbours and no rules. */
GgadCellSpace *ggad_space_new(void);
/* What a new space starts as: a small grid whose one rule keeps every value. */
GgadCellSpace *ggad_space_new_starter(void);
GgadCellSpace *ggad_space_copy(const GgadCellSpace *space);
void ggad_space_free(GgadCellSpace *space);

/* The first leaves the palette out. Both take NULL, for a definition of another kind. */
bool ggad_space_same_meaning(const GgadCellSpace *a, const GgadCellSpace *b);
bool ggad_space_same_palette(const GgadCellSpace *a, const GgadCellSpace *b);

/* These copy their strings. Results are good until their array next changes. */
GgadCellLayer *ggad_space_add_layer(GgadCellSpace *space, GgadLayerKind kind, const char *name);
GgadRuleSet *ggad_space_add_rules(GgadCellSpace *space, const char *name, const char *text);
GgadZone *ggad_space_add_zone(GgadCellSpace *space, const char *rules, const GgadTuple *low, const GgadTuple *high);
GgadCellLink *ggad_space_add_link(GgadCellSpace *space, GgadCellLinkKind kind, const GgadTuple *cell, const char *port,
                                  const char *other);
/* Unless it is there already. */
void ggad_space_add_neighbour(GgadCellSpace *space, const GgadTuple *offset);
/* For readers, which append to `neighbours` themselves since there may be many. */
void ggad_space_drop_repeated_neighbours(GgadCellSpace *space);

/* These give GGAD_NO_INDEX if there is none. */
guint32 ggad_space_find_neighbour(const GgadCellSpace *space, const GgadTuple *offset);
guint32 ggad_space_find_layer(const GgadCellSpace *space, GgadLayerKind kind, const char *name);
guint32 ggad_space_find_rules(const GgadCellSpace *space, const char *name);

/* The rule sets by name, for many look-ups with ggad_name_position. Free with g_hash_table_unref. */
GHashTable *ggad_space_index_rules(const GgadCellSpace *space);

static inline GgadCellLayer *ggad_space_layer(const GgadCellSpace *space, guint32 layer)
{
    return &g_array_index(space->layers, GgadCellLayer, layer);
}

static inline GgadRuleSet *ggad_space_rules(const GgadCellSpace *space, guint32 index)
{
    return &g_array_index(space->rule_sets, GgadRuleSet, index);
}

/* How a layer starts. */
const GgadCellField *ggad_space_initial(const GgadCellSpace *space, guint32 layer);

/* Whether this size, with this many layers, has cells and keeps within the limit. */
bool ggad_space_size_fits(const GgadTuple *size, guint layers);
/* Cells keep their values by position. With another rank, offsets, zones and links gain or lose coordinates. */
void ggad_space_resize(GgadCellSpace *space, const GgadTuple *size);
/* Follows one of the space's own ports, or with NULL for `to` removes its links. */
void ggad_space_rename_port(GgadCellSpace *space, GgadDirection direction, const char *from, const char *to);
/* The same for the other end of any kind of link. */
void ggad_space_rename_other(GgadCellSpace *space, GgadCellLinkKind kind, const char *from, const char *to);

/* Fills one item a cell with the index of its rule set, or GGAD_NO_RULES. */
#define GGAD_NO_RULES G_MAXUINT16
void ggad_space_map_zones(const GgadCellSpace *space, guint16 *sets);
/* By rule set, the box around the cells that have it as their own, by default or by a zone. Free with g_free. */
GgadCellBox *ggad_space_boxes_of_rules(const GgadCellSpace *space);

/* A run's cells read as its variables: number `layer * cells + cell`, named "(3,4)", "(3,4)~port" or "(3,4)$var". */
guint32 ggad_space_find_value(const GgadCellSpace *space, const char *name);
/* Free with g_free. */
char *ggad_space_value_name(const GgadCellSpace *space, guint32 value);
