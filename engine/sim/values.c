#include "engine/sim/values.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "engine/model/names.h"

/* Collecting costs the live records plus the places that may hold one. It waits until as much again has been made, and
 * at least this, so it takes a constant time for each record. */
#define LEAST_GARBAGE 4096U

const GgadRecords *ggad_run_records(const GgadRun *run)
{
    return &run->records;
}

char *ggad_run_value_text(const GgadRun *run, GgadValue value)
{
    return ggad_value_text(&run->records, value, GGAD_VALUE_FOR_PEOPLE);
}

double ggad_fail_for_number(GgadRun *run, GgadValue value)
{
    g_autofree char *text = ggad_run_value_text(run, value);
    run->trouble =
        ggad_is_word(value)
            ? g_strdup_printf(
                  _("\"%s\" is a word, but a number is needed here; words can only be compared with == and !="), text)
            : g_strdup_printf(_("%s is a record, but a number is needed here; use one of its fields"), text);
    return NAN;
}

static double fail_for_record(GgadRun *run, GgadValue value, GQuark name)
{
    g_autofree char *text = ggad_run_value_text(run, value);
    run->trouble = g_strdup_printf(_("%s is not a record, so it has no field '%s'; send a record such as (%s = 1)"),
                                   text, g_quark_to_string(name), g_quark_to_string(name));
    return NAN;
}

static G_GNUC_NO_INLINE double fail_for_field(GgadRun *run, GgadValue record, GQuark name)
{
    GgadSuggestion near = {.wanted = g_quark_to_string(name)};
    const GgadRecordCell *head = ggad_record_cells(&run->records, record);
    for (guint32 i = 1; i <= head->head.count; i++)
        ggad_suggestion_offer(&near, g_quark_to_string(head[i].field.name));
    g_autofree char *text = ggad_run_value_text(run, record);
    g_autofree char *advice = ggad_mend(near.best, _("set that field where the record is made"));
    run->trouble = g_strdup_printf(_("the record %s has no field '%s'; %s"), text, near.wanted, advice);
    return NAN;
}

GgadValue ggad_run_field(GgadRun *run, GgadValue record, GQuark name)
{
    GgadValue value;
    /* A port with no message reads as infinity, and so do its fields. */
    if (!ggad_is_record(record))
        return record == INFINITY ? record : fail_for_record(run, record, name);
    return ggad_record_field(&run->records, record, name, &value) ? value : fail_for_field(run, record, name);
}

GgadValue ggad_run_field_or_zero(GgadRun *run, GgadValue record, GQuark name)
{
    GgadValue value = 0;
    if (ggad_is_record(record))
        ggad_record_field(&run->records, record, name, &value);
    return value;
}

static GgadValue after_making(GgadRun *run, GgadRecordStatus status, GgadValue value)
{
    if (G_UNLIKELY(run->records.count > run->collect_at))
        ggad_run_pause(run);
    if (G_LIKELY(status == GGAD_RECORD_OK))
        return value;
    run->trouble = ggad_record_explain(status);
    return NAN;
}

GgadValue ggad_run_with(GgadRun *run, GgadValue record, const GQuark *names, const GgadValue *values, guint32 count)
{
    if (!ggad_is_record(record) && record != 0)
        return fail_for_record(run, record, names[0]);
    const guint32 before = run->records.count;
    const GgadRecordStatus status = ggad_record_set(&run->records, &record, names, values, count);
    /* Weighted so that a loop meets the limit on work while its records still take little memory. */
    run->work += (guint64)(run->records.count - before) * (GGAD_MAX_TRANSITION_WORK / GGAD_MAX_LIST_LENGTH);
    return after_making(run, status, record);
}

GgadValue ggad_run_adopt(GgadRun *run, const GgadRecords *records, GgadValue value)
{
    if (ggad_is_number(value))
        return value;
    ggad_run_expect_mixed(run);
    const GgadRecordStatus status = ggad_value_import(&run->records, records, &value);
    return after_making(run, status, value);
}

void ggad_run_expect_mixed(GgadRun *run)
{
    /* The step loop that is running may be one for numbers alone. */
    if (!run->mixed)
        ggad_run_pause(run);
    run->mixed = true;
}

typedef struct {
    const GgadRecords *old;
    GgadRecords live;
    guint32 *moved; /* by a record's old place: one more than its new one */
    guint64 places;
    bool fits;
} Collection;

/* A record that many hold, as after a broadcast, stays one record. */
static void keep(Collection *collection, GgadValue *value)
{
    collection->places++;
    if (!ggad_is_record(*value))
        return;
    guint32 *moved = &collection->moved[(guint32)ggad_value_bits(*value)];
    GgadValue record = *value;
    if (!*moved) {
        collection->fits &= ggad_value_import(&collection->live, collection->old, &record) == GGAD_RECORD_OK;
        *moved = (guint32)ggad_value_bits(record) + 1;
    }
}

static void follow(Collection *collection, GgadValue *value)
{
    if (ggad_is_record(*value))
        *value = ggad_value_tagged(GGAD_RECORD_TAG, collection->moved[(guint32)ggad_value_bits(*value)] - 1);
}

/* Other slots hold the bits of random streams, which could pass for a record. */
static void visit_values(GgadRun *run, Collection *collection, void (*visit)(Collection *, GgadValue *))
{
    for (const GgadInstance *instance = run->instances; instance < run->instances + run->program->instance_count;
         instance++)
        for (guint32 slot = 0; slot < instance->state->type->value_slots; slot++)
            visit(collection, &run->slots[instance->first_slot + slot].number);
    for (GgadList *list = run->lists; list < run->lists + run->list_count; list++)
        for (guint32 i = 0; i < list->length; i++)
            visit(collection, ggad_list_place(list, i));
    for (guint32 i = 1; i <= run->message_count; i++)
        visit(collection, &run->messages[i].value);
}

void ggad_run_collect_records(GgadRun *run)
{
    if (run->records.count <= run->collect_at)
        return;
    g_autofree guint32 *moved = g_try_new0(guint32, run->records.count);
    Collection collection = {&run->records, .moved = moved, .fits = moved != NULL};
    if (collection.fits)
        visit_values(run, &collection, keep);
    /* With no room for both stores the run goes on as it was, until making a record fails. */
    if (collection.fits) {
        visit_values(run, &collection, follow);
        const GgadRecords old = run->records;
        run->records = collection.live;
        collection.live = old;
    }
    ggad_records_clear(&collection.live);
    const guint64 wait = run->records.count + collection.places + run->program->instance_count + LEAST_GARBAGE;
    run->collect_at = (guint32)MIN(run->records.count + wait, G_MAXUINT32);
}
