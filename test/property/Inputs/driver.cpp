// Runs instrumented programs under AddressSanitizer, each request in a process of its own.
//
// A request is a line: `sample PROGRAM LARGEST_SIZE` for many small inputs, or
// `replay PROGRAM N BITS K J V_SIZE V... W_SIZE W...` for one. The answer is a line
// `EVENT SITE INDEX SIZE BROKEN INPUT` for the first run that shows each event at each site with
// each set of broken contracts, then `end`. For `entered` and `runaway`, INDEX is the function.
#include <algorithm>
#include <csetjmp>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <memory>
#include <random>
#include <sanitizer/asan_interface.h>
#include <sstream>
#include <string>
#include <sys/wait.h>
#include <unistd.h>
#include <utility>
#include <vector>

#include "probe.h"

extern "C" int (*const programs[])(const Input *);

namespace {

// A run is Endless when it uses up its steps, wherever that is. It is a Runaway when one
// function's own recursion or loop is to blame.
enum Event { Reached, Below, AtHigh, Above, Fault, Endless, Undefined, Stray, Entered, Runaway };
const char *const EventNames[] = {"reached", "below",     "at-high", "above",   "fault",
                                  "endless", "undefined", "stray",   "entered", "runaway"};
constexpr int NoSite = -1, MostSites = 512, MostFunctions = MostSites, BreachSets = 4;
// More than a recursion or a loop takes that ends by wrapping a short.
constexpr long MostTurns = 70'000;
constexpr long PatientSteps = 3'000'000;

struct Frozen {
  Exact low, high;
  bool by_address;
};

Input input;
jmp_buf run_end;
bool is_running, is_large, was_seen[std::size(EventNames)][MostSites + 1][BreachSets];
// Whose contracts this run has broken so far.
int broken;
long open_frames[MostFunctions];
long steps_left, depth, most_depth;
int site_being_read, endless_runs;
// The depth of the initial call, or 0 outside one.
long initial_depth;
Frozen frozen[3];

void note(Event event, int site, long index = 0, long size = -1) {
  // A large input may rightly need more steps than it gets.
  if (event == Endless && is_large)
    return;
  if (std::exchange(was_seen[event][event >= Entered ? index : site + 1][broken], true))
    return;
  printf("%s %d %ld %ld %d n=%d bits=%u k=%d j=%d", EventNames[event], site, index, size, broken,
         input.n, input.bits, input.k, input.j);
  auto print = [](const char *name, const int *values, long count) {
    printf(" %s(%ld)=", name, count);
    for (long at = 0; at < std::min(count, 20L); ++at)
      printf("%d,", values[at]);
  };
  print("v", input.v, input.v_size);
  print("w", input.w, input.w_size);
  puts("");
  fflush(stdout);
}

// Only a run's first fault counts, so the run ends there.
[[noreturn]] void stop(Event event, int site = NoSite, long index = 0, long size = -1) {
  note(event, site, index, size);
  endless_runs += event == Endless;
  _longjmp(run_end, 1);
}

[[noreturn]] void stop_runaway(int function) {
  // An end that has wrapped makes an interval so wide that a run over it only seems endless.
  if (frozen[0].high - frozen[0].low < MostTurns / 2)
    for (int each = 0; each < MostFunctions; ++each)
      if (each == function || open_frames[each] >= MostTurns)
        note(Runaway, NoSite, each);
  stop(Endless);
}

void hold_against_interval(int site, int interval, Exact position) {
  note(Reached, site);
  if (initial_depth == 0)
    return;
  if (position < frozen[interval].low)
    note(Below, site);
  if (position >= frozen[interval].high)
    note(position == frozen[interval].high ? AtHigh : Above, site);
}

void run(int program, long steps, long deepest) {
  steps_left = steps, most_depth = deepest;
  depth = initial_depth = broken = 0;
  std::fill_n(open_frames, MostFunctions, 0);
  site_being_read = NoSite;
  is_running = true;
  if (_setjmp(run_end) == 0) {
    try {
      programs[program](&input);
    } catch (const std::length_error &) {
      note(Undefined, NoSite);
    }
  }
  is_running = false;
}

template <class Work> void in_own_process(Work work) {
  if (fork() == 0) {
    work();
    _exit(0);
  }
  int status = 0;
  wait(&status);
  if (status != 0)
    printf("stray %d 0 0 0 status=%d\n", NoSite, status);
  fflush(stdout);
}

// No run may follow this in its process: a jump out of so deep a stack leaves red zones behind.
void run_patiently(int program) { run(program, PatientSteps, 3 * MostTurns); }

void sample(int program, std::istream &words) {
  int largest = 0;
  words >> largest;
  std::minstd_rand random(program + 1);
  auto between = [&](int least, int most) { return least + int(random() % (most - least + 1)); };
  // The last sizes are where the narrow types wrap.
  const int large[] = {17, 40, 64, 100, 127, 128, 129, 200, 255, 256, 257, 300, 20000, 40000};
  constexpr int SmallRuns = 400, MostEndlessRuns = 20, MostPatientRuns = 2;
  int patient_runs[BreachSets] = {};
  for (int turn = 0; turn < SmallRuns + std::size(large); ++turn) {
    if (turn < SmallRuns && endless_runs > MostEndlessRuns)
      continue;
    int size = turn < SmallRuns ? between(0, 1 + turn / 50) : large[turn - SmallRuns];
    if (size > largest)
      break;
    is_large = turn >= SmallRuns;
    std::vector<int> v(size), w(between(0, 1) ? size : std::max(0, size + between(-2, 2)));
    for (std::vector<int> *each : {&v, &w})
      std::generate_n(each->begin(), std::min<size_t>(each->size(), 300),
                      [&] { return between(0, 2); });
    int k = between(0, 9) ? between(-1, std::max(size, 3)) : between(-300, 300);
    input = {v.data(), w.data(), size, long(w.size()), size, k, between(-1, size + 1),
             unsigned(random())};
    int endless_before = endless_runs;
    run(program, 5000, 400);
    if (!is_large && endless_runs > endless_before && patient_runs[broken]++ < MostPatientRuns)
      in_own_process([&] { run_patiently(program); });
  }
}

void replay(int program, std::istream &words) {
  std::vector<int> v, w;
  words >> input.n >> input.bits >> input.k >> input.j;
  for (std::vector<int> *each : {&v, &w}) {
    size_t size = 0;
    words >> size;
    each->resize(size);
    for (int &value : *each)
      words >> value;
  }
  input.v = v.data(), input.v_size = v.size();
  input.w = w.data(), input.w_size = w.size();
  run_patiently(program);
}

void on_signal(int number) {
  // The compiler's traps: signed overflow, division by zero, a bad shift or array length.
  if (number != SIGSEGV)
    stop(Undefined);
  stop(site_being_read == NoSite ? Stray : Fault, site_being_read);
}

} // namespace

void probe_step() {
  if (--steps_left < 0)
    stop(Endless);
}

int probe_enter(int function, int counts_recursion, int breach) {
  if (open_frames[function] == 0 || counts_recursion)
    broken |= breach;
  note(Entered, NoSite, function);
  probe_step();
  if (++open_frames[function] > MostTurns)
    stop_runaway(function);
  if (++depth > most_depth)
    stop(Endless);
  return function;
}

void probe_lap(int function, long laps) {
  probe_step();
  if (laps > MostTurns)
    stop_runaway(function);
}

// The number of elements from `start` to the next red zone.
Exact probe_extent(const void *start, size_t element_size) {
  constexpr intptr_t Stride = 256, Farthest = 1 << 20, NullPage = 4096;
  // A pointer before an empty vector has wrapped, and is negative.
  if (intptr_t(start) < NullPage)
    return 0;
  char *first = static_cast<char *>(const_cast<void *>(start));
  for (intptr_t at = 0; at < Farthest; at += Stride)
    if (void *end = __asan_region_is_poisoned(first + at, Stride))
      return (static_cast<char *>(end) - first) / element_size;
  return 0;
}

void probe_leave(int *function) {
  --open_frames[*function];
  if (depth-- == initial_depth)
    initial_depth = 0;
}

void probe_freeze(int interval, Exact low, Exact high, int by_address) {
  if (initial_depth != 0 && initial_depth != depth)
    return;
  initial_depth = depth;
  frozen[interval] = {low, high, by_address != 0};
}

void probe_element(int site, int interval, Exact index, size_t size, int has_terminator) {
  hold_against_interval(site, interval, index);
  if (index < 0 || index >= Exact(size) + has_terminator)
    stop(Fault, site, index, size);
}

int *probe_pointer(int site, int interval, const int *base, Exact index) {
  Exact address = intptr_t(base) / intptr_t(sizeof(int)) + index;
  hold_against_interval(site, interval, frozen[interval].by_address ? address : index);
  constexpr int NullPage = 1024;
  if (index < -(1 << 24) || index > 1 << 24 || address < NullPage)
    stop(Fault, site);
  int *element = const_cast<int *>(base) + index;
  // A long jump could clear the red zone and land in another object, so check the way there too.
  constexpr int Near = 4;
  int *from = index > Near ? element - index + Near : element;
  // The red zone after a small local array is shorter than Near.
  if (index > 0 && !__asan_address_is_poisoned(base))
    from = element - index;
  int *to = index < -Near ? element - index - Near : element;
  site_being_read = site;
  if (__asan_region_is_poisoned(from, (to - from + 1) * sizeof(int)))
    stop(Fault, site);
  (void)*static_cast<volatile int *>(element);
  site_being_read = NoSite;
  return element;
}

void probe_allocation(Exact bytes) {
  if (is_running && bytes > 1 << 24)
    stop(Undefined);
}

void *operator new(size_t bytes) { return probe_allocation(bytes), malloc(bytes); }
void *operator new[](size_t bytes) { return operator new(bytes); }

int main() {
  struct sigaction action = {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_NODEFER;
  for (int number : {SIGILL, SIGTRAP, SIGFPE, SIGSEGV})
    sigaction(number, &action, nullptr);
  for (std::string line; std::getline(std::cin, line);) {
    in_own_process([&] {
      std::istringstream words(line);
      std::string request;
      int program = 0;
      words >> request >> program;
      request == "sample" ? sample(program, words) : replay(program, words);
    });
    puts("end");
    fflush(stdout);
  }
}
