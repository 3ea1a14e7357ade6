#include "engine/experiment/sweep.h"

#include <glib/gi18n-lib.h>
#include <locale.h>

#include "config.h"
#include "engine/experiment/advance.h"
#include "engine/experiment/tally.h"
#include "engine/formats/ev.h"
#include "engine/formats/label.h"
#include "engine/formats/project-file.h"
#include "engine/model/names.h"

/* Seeds have 48 bits, so that a spreadsheet keeps all their digits. */
#define SEED_MASK ((G_GUINT64_CONSTANT(1) << 48) - 1)
/* Trying a value builds a run, and a long range's values are all of one kind. */
#define MAX_TRIED_VALUES 64U

static bool add_factor(GgadSweep *sweep, const char *text, GgadDiagnostics *diagnostics)
{
    g_autoptr(GgadFactor) factor = ggad_factor_parse(text, diagnostics);
    if (!factor)
        return false;
    GGAD_EACH(const GgadFactor, other, sweep->factors) {
        if (ggad_name_equal(other->name, factor->name)) {
            ggad_error(diagnostics, (GgadPlace){0}, _("'%s' is varied twice; give all its values in one list"),
                       factor->name);
            return false;
        }
    }
    sweep->points = (guint)MIN((guint64)sweep->points * factor->values->len, GGAD_MAX_SWEEP_RUNS + 1);
    g_ptr_array_add(sweep->factors, g_steal_pointer(&factor));
    return true;
}

static bool check_extent(const GgadSweep *sweep, GgadDiagnostics *diagnostics)
{
    const GgadPlace nowhere = {0};
    if (sweep->replications == 0)
        ggad_error(diagnostics, nowhere, _("a sweep needs at least one run of each combination"));
    else if ((guint64)sweep->points * sweep->replications > GGAD_MAX_SWEEP_RUNS)
        ggad_error(diagnostics, nowhere,
                   _("this sweep has more than %u runs; use fewer values, or fewer runs of each combination"),
                   GGAD_MAX_SWEEP_RUNS);
    else if (sweep->scenario->until == GGAD_TIME_INFINITE)
        ggad_error(diagnostics, nowhere, _("a sweep needs a stop time for its runs; give one, such as 1h"));
    else if (sweep->warm_up > sweep->scenario->until)
        ggad_error(diagnostics, nowhere, _("the warm-up of %s is longer than the stop time of %s; make it shorter"),
                   ggad_time_short_text(sweep->warm_up).text, ggad_time_short_text(sweep->scenario->until).text);
    else
        return true;
    return false;
}

static GgadRun *run_new(const GgadSweep *sweep, guint index, GgadDiagnostics *diagnostics)
{
    g_auto(GStrv) settings = ggad_sweep_settings(sweep, index);
    GgadScenario seeded = *sweep->scenario;
    seeded.seeded = true;
    seeded.seed = ggad_sweep_seed(sweep, index);
    g_autoptr(GgadProgram) program = ggad_point_programs_get(sweep->programs, index / sweep->replications,
                                                             (const char *const *)settings, diagnostics);
    return program ? ggad_run_new_for_scenario(program, &seeded, (const char *const *)settings, diagnostics) : NULL;
}

/* A misspelt name or value is the user's mistake, better refused now than found in every row afterwards. */
static bool try_values(const GgadSweep *sweep, GgadDiagnostics *diagnostics)
{
    g_autoptr(GgadRun) first = run_new(sweep, 0, diagnostics);
    guint stride = sweep->run_count;
    GGAD_EACH(const GgadFactor, factor, first ? sweep->factors : NULL) {
        stride /= factor->values->len;
        for (guint level = 1; level < MIN(factor->values->len, MAX_TRIED_VALUES); level++) {
            g_autoptr(GgadRun) run = run_new(sweep, level * stride, diagnostics);
            if (!run)
                return false;
        }
    }
    return first != NULL;
}

static char *fingerprint_of(const GgadSweep *sweep, const GgadProject *project, const GgadSweepPlan *plan)
{
    g_autofree char *model = ggad_project_to_xml(project);
    g_autofree char *inputs = ggad_ev_write(sweep->scenario);
    g_autofree char *varied = g_strjoinv("\n", plan->varied);
    g_autofree char *fixed = g_strjoinv("\n", sweep->fixed);
    g_autofree char *all = g_strdup_printf(
        "%s\f%s\f%s\f%s\f%s\f%s %s %s %u %" G_GUINT64_FORMAT " %" G_GUINT64_FORMAT "%s", GGAD_VERSION, model, inputs,
        varied, fixed, ggad_mode_keyword(sweep->scenario->mode), ggad_time_text(sweep->scenario->until).text,
        ggad_time_text(sweep->warm_up).text, sweep->replications, sweep->seed, sweep->scenario->instant_limit,
        ggad_registry_fingerprint(project->registry));
    return g_compute_checksum_for_string(G_CHECKSUM_SHA256, all, -1);
}

GgadSweep *ggad_sweep_new(const GgadProject *project, const GgadScenario *scenario, const GgadSweepPlan *plan,
                          const char *const *fixed, GgadDiagnostics *diagnostics)
{
    g_autoptr(GgadSweep) sweep = g_new(GgadSweep, 1);
    *sweep = (GgadSweep){.scenario = scenario ? ggad_scenario_copy(scenario) : ggad_scenario_new(GGAD_NO_ID, ""),
                         .fixed = fixed ? g_strdupv((GStrv)fixed) : g_new0(char *, 1),
                         .factors = g_ptr_array_new_with_free_func((GDestroyNotify)ggad_factor_free),
                         .points = 1,
                         .replications = plan->runs,
                         .seed = plan->seed,
                         .warm_up = plan->warm_up};
    if (plan->until != GGAD_TIME_INFINITE)
        sweep->scenario->until = plan->until;
    for (guint i = 0; plan->varied[i]; i++)
        if (!add_factor(sweep, plan->varied[i], diagnostics))
            return NULL;
    if (!check_extent(sweep, diagnostics))
        return NULL;
    sweep->run_count = sweep->points * sweep->replications;

    g_auto(GStrv) first = ggad_sweep_settings(sweep, 0);
    sweep->program = ggad_compile_with(project, project->top, (const char *const *)first, diagnostics);
    sweep->programs = sweep->program ? ggad_point_programs_new(sweep->program) : NULL;
    if (!sweep->program || !try_values(sweep, diagnostics))
        return NULL;
    sweep->outputs = &ggad_program_type(sweep->program, GGAD_TOP_NODE)->outputs;
    sweep->fingerprint = fingerprint_of(sweep, project, plan);
    return g_steal_pointer(&sweep);
}

void ggad_sweep_free(GgadSweep *sweep)
{
    if (!sweep)
        return;
    g_clear_pointer(&sweep->programs, ggad_point_programs_free);
    g_clear_pointer(&sweep->program, ggad_program_unref);
    ggad_scenario_free(sweep->scenario);
    g_strfreev(sweep->fixed);
    g_ptr_array_unref(sweep->factors);
    g_free(sweep->fingerprint);
    g_free(sweep);
}

static const GgadFactor *factor_at(const GgadSweep *sweep, guint index)
{
    return g_ptr_array_index(sweep->factors, index);
}

guint ggad_sweep_level(const GgadSweep *sweep, guint point, guint factor)
{
    for (guint later = factor + 1; later < sweep->factors->len; later++)
        point /= factor_at(sweep, later)->values->len;
    return point % factor_at(sweep, factor)->values->len;
}

const char *ggad_sweep_value(const GgadSweep *sweep, guint point, guint factor)
{
    return g_ptr_array_index(factor_at(sweep, factor)->values, ggad_sweep_level(sweep, point, factor));
}

/* One to one on 48 bits: an odd multiplier and a shifted exclusive or can each be undone. */
static guint64 scramble(guint64 bits)
{
    for (int round = 0; round < 3; round++) {
        bits = (bits * G_GUINT64_CONSTANT(0x9E3779B97F4B) + 1) & SEED_MASK;
        bits ^= bits >> 23;
    }
    return bits;
}

guint64 ggad_sweep_seed(const GgadSweep *sweep, guint index)
{
    const guint64 run = (guint64)(index / sweep->replications) << 24 | index % sweep->replications;
    return scramble(scramble(scramble(sweep->seed >> 48) ^ sweep->seed) ^ run);
}

GStrv ggad_sweep_settings(const GgadSweep *sweep, guint index)
{
    g_autoptr(GStrvBuilder) settings = g_strv_builder_new();
    g_strv_builder_addv(settings, (const char **)sweep->fixed);
    for (guint i = 0; i < sweep->factors->len; i++) {
        g_autofree char *setting =
            g_strconcat(factor_at(sweep, i)->name, "=", ggad_sweep_value(sweep, index / sweep->replications, i), NULL);
        g_strv_builder_add(settings, setting);
    }
    return g_strv_builder_end(settings);
}

GgadScenario *ggad_sweep_scenario(const GgadSweep *sweep, guint index)
{
    GgadScenario *scenario = ggad_scenario_copy(sweep->scenario);
    scenario->seeded = true;
    scenario->seed = ggad_sweep_seed(sweep, index);
    return scenario;
}

GgadResponse ggad_sweep_response(const GgadSweep *sweep, const GPtrArray *parts, guint position)
{
    const guint32 outputs = sweep->outputs->count;
    return position < outputs ? (GgadResponse){position} : (GgadResponse){.part = parts->pdata[position - outputs]};
}

const char *ggad_response_name(const GgadSweep *sweep, GgadResponse response, bool folded)
{
    const GgadSymbol *output = &sweep->outputs->items[response.output];
    return response.part ? response.part : folded ? output->folded : output->name;
}

GPtrArray *ggad_sweep_rows_new(const GgadSweep *sweep)
{
    GPtrArray *rows = g_ptr_array_new_full(sweep->run_count, (GDestroyNotify)ggad_sweep_row_free);
    g_ptr_array_set_size(rows, (gint)sweep->run_count);
    return rows;
}

static GgadSweepRow *perform(const GgadSweep *sweep, guint index, const gint *cancelled)
{
    g_autoptr(GgadSweepRow) row = ggad_sweep_row_new(index, sweep->outputs->count);
    g_autoptr(GgadDiagnostics) refusal = ggad_diagnostics_new();
    g_autoptr(GgadRun) run = run_new(sweep, index, refusal);
    if (!run) {
        row->failure = ggad_text_one_line(((const GgadDiagnostic *)refusal->pdata[refusal->len - 1])->message);
        return g_steal_pointer(&row);
    }
    GgadTally *tally = ggad_tally_new(run, sweep->warm_up);
    const GgadRunStatus status = ggad_run_advance_unless(run, sweep->scenario->until, G_MAXUINT64, cancelled);
    const GgadDiagnostic *fault = ggad_run_fault(run, NULL);
    if (fault)
        row->failure = ggad_text_one_line(fault->message);
    ggad_tally_finish(tally, row);
    return status == GGAD_RUN_PAUSED ? NULL : g_steal_pointer(&row);
}

/* A message cannot be translated back, so a run that fails in another language is repeated in English for the table
 * file. */
GgadSweepRow *ggad_sweep_perform(const GgadSweep *sweep, guint index, const gint *cancelled)
{
    g_autoptr(GgadSweepRow) row = perform(sweep, index, cancelled);
    /* A catalogue in use answers the empty message with its header. */
    const bool repeat = row && row->failure && *g_dgettext(GETTEXT_PACKAGE, "");
    locale_t plain = repeat ? newlocale(LC_ALL_MASK, "C", (locale_t)0) : (locale_t)0;
    if (!plain)
        return g_steal_pointer(&row);
    locale_t own = uselocale(plain);
    g_autoptr(GgadSweepRow) again = perform(sweep, index, cancelled);
    uselocale(own);
    freelocale(plain);
    if (!again)
        return NULL;
    row->untranslated = g_steal_pointer(&again->failure);
    return g_steal_pointer(&row);
}
