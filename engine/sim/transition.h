/* One instance's part in a step: its outputs, its timeout and its inputs. */
#pragma once

#include "engine/sim/interpreter.h"

/* Enters the initial state. */
void ggad_start_instance(GgadRun *run, guint32 index);
/* Chooses a due instance's timeout and sends its outputs. Returns false after a fault. */
bool ggad_send_outputs(GgadRun *run, guint32 index);
/* Returns false if the run must stop first. All that is left to do stays in the instance, so the turn can be resumed.
 */
bool ggad_take_turn(GgadRun *run, guint32 index);

/* The rest is shared with the step loop's shortcuts for inlined rules. */

GGAD_HOT double ggad_output_value(GgadRun *run, const GgadInstance *instance, const GgadOutputCode *output)
{
    if (G_UNLIKELY(output->code))
        return ggad_execute(run, instance, output->code);
    return output->slot == GGAD_NO_INDEX ? output->number : run->slots[instance->first_slot + output->slot].number;
}

/* `may_be_mixed` is false on the fast path, which only a run of numbers takes. */
GGAD_HOT void ggad_perform_actions(GgadRun *run, const GgadInstance *instance, const GgadRuleCode *rule,
                                   bool may_be_mixed)
{
    if (rule->actions) {
        ggad_execute(run, instance, rule->actions);
        return;
    }
    if (may_be_mixed && rule->copy_count > 0 && G_UNLIKELY(run->mixed)) {
        ggad_execute_mixed(run, instance, rule->copies_as_code);
        return;
    }
    for (guint32 i = 0; i < rule->copy_count; i++) {
        const GgadCopyAction *copy = &rule->copies[i];
        GgadSlot *slots = run->slots + instance->first_slot;
        const double source = copy->source == GGAD_FROM_INPUT      ? run->bag.values[copy->index]
                              : copy->source == GGAD_FROM_VARIABLE ? slots[copy->index].number
                                                                   : -0.0;
        slots[copy->slot].number = source + copy->addend;
    }
}
