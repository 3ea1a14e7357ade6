#include "tests/run/fixture.h"

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_travel_tests();
    add_playback_tests();
    add_pitfall_tests();
    add_plot_tests();
    add_trace_tests();
    add_study_tests();
    add_job_tests();
    add_system_tests();
    return g_test_run();
}
