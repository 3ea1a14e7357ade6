/* The one table of what elements and definitions hold. It drives copying, freeing, comparing, the project file,
 * renaming, renumbering and finding.
 *
 * To add a field, add it to its struct, to the table in members.c and to the schema. A test compares the three. */
#pragma once

#include "engine/model/definition.h"

typedef enum {
    GGAD_MEMBER_END,
    GGAD_MEMBER_FLAG,       /* bool */
    GGAD_MEMBER_CHOICE,     /* an enum */
    GGAD_MEMBER_ID,         /* GgadId */
    GGAD_MEMBER_STRING,     /* char *, nullable */
    GGAD_MEMBER_SHARED,     /* const char *, an interned GRefString */
    GGAD_MEMBER_TEXT,       /* GgadText */
    GGAD_MEMBER_POSITION,   /* the position of a GgadElement, with its `placed` */
    GGAD_MEMBER_BENDS,      /* GArray * of GgadPoint, nullable */
    GGAD_MEMBER_PARAMETERS, /* the parameters of a GgadComponent */
} GgadMemberType;

typedef enum {
    GGAD_MEMBER_DRAWING = 1 << 0,       /* no run depends on it */
    GGAD_MEMBER_REQUIRED = 1 << 1,      /* a project file must give it */
    GGAD_MEMBER_NEVER_NULL = 1 << 2,    /* a string that is "" when it is not given */
    GGAD_MEMBER_IN_TAG = 1 << 3,        /* the project file says it by the choice of tag */
    GGAD_MEMBER_SEARCHED = 1 << 4,      /* Find looks in it */
    GGAD_MEMBER_USES_NAMES = 1 << 5,    /* GADscript that may mention the model's ports, variables and functions */
    GGAD_MEMBER_OF_DEFINITION = 1 << 6, /* an id of a definition; other ids are of elements in the same definition */
} GgadMemberFlags;

typedef struct {
    GgadMemberType type;
    gsize offset;
    const char *name; /* of its attribute in the project file */
    GgadMemberFlags flags;
    GgadField field;            /* how diagnostics and editors refer to it, if they do */
    const char *const *choices; /* NULL-terminated spellings of a flag or a choice; the first is the default */
    guint since;                /* the format version that added it, if that is not the first */
} GgadMember;

typedef struct {
    gsize size;
    const char *tags[3]; /* in the project file, by the value of the member that is GGAD_MEMBER_IN_TAG */
    guint owners;        /* a bit for each GgadDefinitionKind that may hold one */
    const GgadMember *members;
    guint later_owners; /* those among `owners` that came with format version 2 */
} GgadElementType;

const GgadElementType *ggad_element_type(GgadElementKind kind);
/* Those beside its id, its elements and its cell space. */
const GgadMember *ggad_definition_members(void);

static inline const GgadMember *ggad_element_members(const GgadElement *element)
{
    return ggad_element_type(element->kind)->members;
}

#define GGAD_EACH_MEMBER(member, members) \
    for (const GgadMember *member = (members); member->type != GGAD_MEMBER_END; member++)
/* The member within `owner`, an element or a definition. Assign to it only if the owner may be changed. */
#define GGAD_MEMBER(Type, owner, member) G_STRUCT_MEMBER(Type, owner, (member)->offset)

/* A flag or a choice, as its position among the member's spellings. */
guint ggad_member_choice(gconstpointer owner, const GgadMember *member);
void ggad_member_set_choice(gpointer owner, const GgadMember *member, guint choice);
/* Any kind of string or text. NULL if it is not set, or if the member is something else. */
const char *ggad_member_string(gconstpointer owner, const GgadMember *member);
void ggad_member_set_string(gpointer owner, const GgadMember *member, const char *value);
/* Whether both would be saved in the same way. */
bool ggad_member_equal(gconstpointer a, gconstpointer b, const GgadMember *member);

/* Gives a zeroed struct the strings that may not be NULL. */
void ggad_members_init(gpointer owner, const GgadMember *members);
/* Gives each member of `to`, which holds nothing to free, its own copy of the member in `from`. */
void ggad_members_copy(gpointer to, gconstpointer from, const GgadMember *members);
void ggad_members_clear(gpointer owner, const GgadMember *members);

typedef GgadId (*GgadIdMap)(GgadId id, gpointer data);
/* Replaces each id by which the members refer to an element of their own definition. */
void ggad_members_map_ids(gpointer owner, const GgadMember *members, GgadIdMap map, gpointer data);
