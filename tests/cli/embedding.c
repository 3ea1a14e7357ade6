/* A program written against the installed libggad: embedding MODEL PLUGIN. What it prints is the test's to check. */
#include <ggad.h>
#include <stdio.h>

static void print_output(int64_t time, const char *port, double value, void *label)
{
    printf("%s %g %s %g\n", (const char *)label, (double)time / GGAD_NANOSECONDS_PER_SECOND, port, value);
}

int main(int argc, char **argv)
{
    char *messages = NULL;
    if (argc != 3 || ggad_model_open(argv[1], NULL, &messages))
        return 1;
    fputs(messages, stderr);
    ggad_free(messages);

    GgadModel *model = ggad_model_open(argv[1], (const char *[]){argv[2], NULL}, NULL);
    GgadSimulation *original = ggad_simulation_new(model, (const char *[]){"average.window=3", NULL}, NULL);
    ggad_model_close(model);
    ggad_simulation_send(original, 1 * GGAD_NANOSECONDS_PER_SECOND, "reading", 2);
    ggad_simulation_advance(original, GGAD_FOREVER, NULL);

    /* From here the two must not see each other's inputs. */
    GgadSimulation *copy = ggad_simulation_copy(original);
    ggad_simulation_listen(original, print_output, (char[]){"original"});
    ggad_simulation_listen(copy, print_output, (char[]){"copy"});
    for (int64_t second = 2; second <= 3; second++) {
        ggad_simulation_send(original, second * GGAD_NANOSECONDS_PER_SECOND, "reading", 8);
        ggad_simulation_send(copy, second * GGAD_NANOSECONDS_PER_SECOND, "reading", 5);
        ggad_simulation_advance(original, GGAD_FOREVER, NULL);
        ggad_simulation_advance(copy, GGAD_FOREVER, NULL);
    }
    ggad_simulation_free(original);
    printf("%s\n", ggad_simulation_state(copy, "limit"));
    ggad_simulation_free(copy);
    return 0;
}
