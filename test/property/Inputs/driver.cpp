// Runs instrumented programs under AddressSanitizer, each request in a process of its own.
//
// A request is a line: `sample PROGRAM LARGEST_SIZE` for many small inputs, or
// `replay PROGRAM N BITS K J V_SIZE V... W_SIZE W...` for one. The answer is a line
// `EVENT SITE INDEX SIZE INPUT` for the first run that shows each event at each site, then `end`.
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

enum Event { Reached, Below, AtHigh, Above, Fault, Endless, Undefined, Stray, EventCount };
const char *const EventNames[] = {"reached", "below",   "at-high",   "above",
                                  "fault",   "endless", "undefined", "stray"};
constexpr int NoSite = -1, MostSites = 256;

struct Frozen {
  Exact low, high;
  bool by_address;
};

Input input;
jmp_buf run_end;
bool is_running, was_seen[EventCount][MostSites + 1];
long steps_left, depth, most_depth;
int site_being_read, endless_runs;
// The depth of the initial call, or 0 outside one.
long initial_depth;
Frozen frozen[3];

void note(Event event, int site, long index = 0, long size = -1) {
  if (std::exchange(was_seen[event][site + 1], true))
    return;
  printf("%s %d %ld %ld n=%d bits=%u k=%d j=%d", EventNames[event], site, index, size, input.n,
         input.bits, input.k, input.j);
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
  depth = initial_depth = 0;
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

void sample(int program, std::istream &words) {
  int largest = 0;
  words >> largest;
  std::minstd_rand random(program + 1);
  auto between = [&](int least, int most) { return least + int(random() % (most - least + 1)); };
  // The last sizes are where the narrow types wrap.
  const int large[] = {17, 40, 64, 100, 127, 128, 129, 200, 255, 256, 257, 300, 20000, 40000};
  constexpr int SmallRuns = 400, MostEndlessRuns = 20;
  for (int turn = 0; turn < SmallRuns + std::size(large); ++turn) {
    if (turn < SmallRuns && endless_runs > MostEndlessRuns)
      continue;
    int size = turn < SmallRuns ? between(0, 1 + turn / 50) : large[turn - SmallRuns];
    if (size > largest)
      break;
    // A large input may rightly need more steps than it gets.
    was_seen[Endless][NoSite + 1] |= turn >= SmallRuns;
    std::vector<int> v(size), w(between(0, 1) ? size : std::max(0, size + between(-2, 2)));
    for (std::vector<int> *each : {&v, &w})
      std::generate_n(each->begin(), std::min<size_t>(each->size(), 300),
                      [&] { return between(0, 2); });
    int k = between(0, 9) ? between(-1, std::max(size, 3)) : between(-300, 300);
    input = {v.data(), w.data(), size, long(w.size()), size, k, between(-1, size + 1),
             unsigned(random())};
    run(program, 5000, 400);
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
  // Deeper than a recursion that ends by wrapping a short.
  run(program, 3'000'000, 70'000);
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

int probe_enter() {
  probe_step();
  if (++depth > most_depth)
    stop(Endless);
  return 0;
}

void probe_leave(int *) {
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
    if (fork() == 0) {
      std::istringstream words(line);
      std::string request;
      int program = 0;
      words >> request >> program;
      request == "sample" ? sample(program, words) : replay(program, words);
      _exit(0);
    }
    int status = 0;
    wait(&status);
    if (status != 0)
      printf("stray %d 0 0 status=%d\n", NoSite, status);
    puts("end");
    fflush(stdout);
  }
}
