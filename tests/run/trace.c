/* Searching the trace, and the sequence diagram. */
#include "tests/run/fixture.h"
#include "ui/run/trace/query.h"
#include "ui/run/trace/sequence.h"

static GgadDocument *shop_document(void)
{
    GgadProject *project = shop_project();
    scenario_of(project)->until = 30 * GGAD_SECOND;
    return ggad_document_new_for_project(project);
}

static guint count_matches(GgadPlayback *playback, guint kinds, const char *within, const char *search)
{
    g_autoptr(GgadTraceQuery) query =
        ggad_trace_query_new(ggad_playback_trace(playback), ggad_playback_program(playback),
                             ggad_playback_project(playback), kinds, node_at(playback, within), search);
    g_autoptr(GgadRowSelection) rows =
        ggad_row_selection_new(ggad_playback_trace(playback), ggad_trace_query_matches, query);
    while (!ggad_row_selection_update(rows))
        continue;
    return ggad_row_selection_count(rows);
}

static void test_search(void)
{
    g_autoptr(GgadDocument) document = shop_document();
    GgadPlayback *playback = run_to_end(document);
    g_assert_cmpuint(count_matches(playback, G_MAXUINT, "", ""), ==, ggad_playback_trace(playback)->end);
    g_assert_cmpuint(count_matches(playback, GGAD_ROWS_TRANSITIONS, "", ""), ==, ggad_playback_position(playback));
    g_assert_cmpuint(count_matches(playback, G_MAXUINT, "", "ECHO"), ==, 4);
    g_assert_cmpuint(count_matches(playback, G_MAXUINT, "", "echo 9s"), ==, 2);
    g_assert_cmpuint(count_matches(playback, G_MAXUINT, "", "echoed = 7 00:00:03:250"), ==, 1);
    g_assert_cmpuint(count_matches(playback, G_MAXUINT, "", "101"), ==, 4);
    g_assert_cmpuint(count_matches(playback, G_MAXUINT, "hall", "101"), ==, 2);
    g_assert_cmpuint(count_matches(playback, G_MAXUINT, "", "desk.server receives 101"), ==, 1);
    g_assert_cmpuint(count_matches(playback, G_MAXUINT, "", "<b>nothing"), ==, 0);
}

static char *arrows_carrying(GgadPlayback *playback, double value, const GgadNode *nodes, guint count)
{
    g_autoptr(GArray) lifelines = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(GgadNode)), nodes, count);
    g_autoptr(GgadSequence) sequence =
        ggad_sequence_new(ggad_playback_program(playback), ggad_playback_trace(playback), lifelines);
    GgadRowSelection *rows = ggad_sequence_rows(sequence);
    while (!ggad_row_selection_update(rows))
        continue;
    GString *text = g_string_new(NULL);
    const GgadTraceRow *row;
    for (guint i = 0; (row = ggad_row_selection_row(rows, i)); i++) {
        const GgadArrow *arrow = &g_array_index(ggad_sequence_arrows(sequence, row), GgadArrow, 0);
        if (row->value == value)
            g_string_append_printf(text, "%u>%u ", arrow->from, arrow->to);
    }
    return g_string_free(text, FALSE);
}

static void test_sequence(void)
{
    g_autoptr(GgadDocument) document = shop_document();
    GgadPlayback *playback = run_to_end(document);
    const GgadNode nodes[] = {GGAD_OUTSIDE, node_at(playback, "source"), node_at(playback, "hall"),
                              node_at(playback, "hall.desk.server")};
    assert_text(arrows_carrying(playback, 100, nodes, 3), "0>2 2>0 ");
    assert_text(arrows_carrying(playback, 2, nodes, 4), "1>3 3>0 ");
    assert_text(arrows_carrying(playback, 2, nodes + 1, 2), "0>1 ");

    g_autoptr(GgadDocument) atomic = ggad_document_new_for_project(counter_project());
    ggad_playback_step(ggad_playback_of(atomic));
    settle(ggad_playback_of(atomic));
    assert_text(arrows_carrying(ggad_playback_of(atomic), 1, (GgadNode[]){GGAD_OUTSIDE, GGAD_TOP_NODE}, 2), "1>0 ");
}

void add_trace_tests(void)
{
    g_test_add_func("/trace/search", test_search);
    g_test_add_func("/trace/sequence", test_sequence);
}
