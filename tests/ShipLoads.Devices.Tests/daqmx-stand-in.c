/* Stands in for NI's library. It checks the arguments that the tests set up, and counts instead of measuring:
   input i of scan n reads 1000 i + n. A device called "overflow" fails in its second read, after two scans.
   One called "9219" repeats each value 50 times in its default timing mode, and warns as it starts. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define CHECK(sound) if (!(sound)) return fail(-200077, "Bad value: " #sound)

typedef struct { int inputs, reads, overflows, started, slow, mode, accelerometer, dc; double rate; uint64_t buffer, next; } Task;
static __thread char error[512];

static int fail(int status, const char *text) { snprintf(error, sizeof error, "%s", text); return status; }

static int add(Task *task, const char *channels) {
    if (strstr(channels, "absent")) return fail(-200220, "Device identifier is invalid.\nDevice Specified: absent");
    task->overflows |= strstr(channels, "overflow") != NULL;
    task->slow |= strstr(channels, "9219") != NULL;
    task->mode = 10195;
    for (const char *at = channels; (at = strstr(at, "/ai")); at++) task->inputs++;
    return 0;
}

int DAQmxCreateTask(const char *name, Task **task) { *task = calloc(1, sizeof(Task)); return 0; }
int DAQmxClearTask(Task *task) { free(task); return 0; }
int DAQmxStartTask(Task *task) { CHECK(task->buffer >= 2 * task->rate); task->started = 1; return task->slow ? 200036 : 0; }
int DAQmxGetErrorString(int status, char *text, uint32_t size) { snprintf(text, size, "Text of %d.", status); return 0; }
int DAQmxGetAIADCTimingMode(Task *task, const char *channel, int *mode) { *mode = task->mode; return task->slow ? 0 : -200452; }
int DAQmxSetAIADCTimingMode(Task *task, const char *channels, int mode) { CHECK(task->slow); task->mode = mode; return 0; }
int DAQmxSetAICoupling(Task *task, const char *channels, int coupling) { task->dc = coupling == 10050; return 0; }

int DAQmxGetAICoupling(Task *task, const char *channel, int *coupling) {
    *coupling = task->accelerometer && !task->dc ? 10045 : 10050;
    return 0;
}

int DAQmxGetSampClkRate(Task *task, double *rate) { *rate = task->rate; return 0; }
int DAQmxGetExtendedErrorInfo(char *text, uint32_t size) { snprintf(text, size, "%s", error); return 0; }

int DAQmxCreateAIVoltageChan(Task *task, const char *channels, const char *name, int terminal, double min, double max, int units,
                             const char *scale) {
    CHECK(terminal == -1 && min == -10 && max == 10 && units == 10348 && !scale);
    return add(task, channels);
}

int DAQmxCreateAIBridgeChan(Task *task, const char *channels, const char *name, double min, double max, int units, int bridge,
                            int source, double volts, double ohms, const char *scale) {
    CHECK(min == -25 && max == 25 && units == 15897 && bridge == 10187);
    CHECK(source == 10200 && volts == 2.5 && ohms == 350 && !scale);
    return add(task, channels);
}

int DAQmxCreateAIStrainGageChan(Task *task, const char *channels, const char *name, double min, double max, int units, int bridge,
                                int source, double volts, double factor, double initial, double ohms, double poisson, double lead,
                                const char *scale) {
    CHECK(max == 0.002 && units == 10299 && bridge == 10271 && source == 10200 && volts == 5 && factor == 2.1);
    CHECK(initial == 0 && ohms == 120 && poisson == 0.3 && lead == 1.5 && !scale);
    return add(task, channels);
}

int DAQmxCreateAIAccelChan(Task *task, const char *channels, const char *name, int terminal, double min, double max, int units,
                           double sensitivity, int sensitivityUnits, int source, double current, const char *scale) {
    CHECK(terminal == 12529 && max == 50 && units == 12470 && sensitivity == 100 && sensitivityUnits == 12509);
    CHECK(source == 10200 && current == 0.002 && !scale);
    task->accelerometer = 1;
    return add(task, channels);
}

/* Like a sigma-delta module, it has a lowest rate. */
int DAQmxCfgSampClkTiming(Task *task, const char *source, double rate, int edge, int mode, uint64_t buffer) {
    CHECK(edge == 10280 && mode == 10123);
    task->rate = rate < 1600 ? 1600 : rate;
    task->buffer = buffer;
    return 0;
}

int DAQmxReadAnalogF64(Task *task, int scans, double timeout, uint32_t layout, double *values, uint32_t size,
                       int *read, void *reserved) {
    *read = 0;
    CHECK(task->started && layout == 1 && timeout > 0 && size >= scans * task->inputs && !reserved);
    CHECK(task->rate / scans <= 20); /* Many small reads overflow a real device. */
    usleep(1e6 * scans / task->rate);
    int fails = task->overflows && ++task->reads == 2;
    for (; *read < (fails ? 2 : scans); ++*read, task->next++)
        for (int i = 0; i < task->inputs; i++) *values++ = 1000.0 * i + task->next / (task->slow && task->mode != 14712 ? 50 : 1);
    return fails ? fail(-200279, "The application is not able to keep up with the hardware acquisition.") : 0;
}
