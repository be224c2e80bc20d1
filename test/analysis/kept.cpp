// What a stream or an exception has kept may be changed or run later, in any
// file of the program.
// RUN: split-file --leading-lines %s %t && cp %S/sum.h %t && cd %t
// DEFINE: %{marks} = %python %S/expect.py
// RUN: (%vintv --format=json size.c || true) | %{marks} size.c
// RUN: (%vintv --format=json size.c -- -x c++ -std=c++17 || true) | %{marks} size.c
// RUN: (%vintv --format=json cookie.c || true) | %{marks} cookie.c
// RUN: (%vintv --format=json buffer.c || true) | %{marks} buffer.c
// RUN: (%vintv --format=json by-pointer.c || true) | %{marks} by-pointer.c
// RUN: (%vintv --format=json nothing.c || true) | %{marks} nothing.c
// RUN: (%vintv --format=json callback.cpp || true) | %{marks} callback.cpp
// RUN: (%vintv --format=json user.c opener.c || true) | %{marks} user.c
// RUN: (%vintv --format=json handlers.cpp -- -std=c++17 || true) | %{marks} handlers.cpp
// RUN: (%vintv --format=json handlers.cpp -- -std=c++20 || true) | %{marks} handlers.cpp
// RUN: (%vintv --format=json harmless.cpp || true) | %{marks} harmless.cpp
// RUN: (%vintv --format=json catcher.cpp thrower.cpp || true) | %{marks} catcher.cpp

//--- four.h
#include <stdio.h>
static const int Four[4] = {0};
#define SUM(name) \
  static int name(const int *a, int low, int high) { return low > high ? 0 : a[low] + name(a, low + 1, high); }

//--- size.c
#include "four.h"
SUM(flushed) //: unproved
int flush(void) { char *text; size_t size; FILE *out = open_memstream(&text, &size); fputs("hello", out); size = 3; fflush(out); return flushed(Four, 0, size); }
SUM(closed) //: unproved
int finish(void) { char *text; size_t size; FILE *out = open_memstream(&text, &size); fputs("hello", out); size = 3; fclose(out); return closed(Four, 0, size); }
SUM(all) //: unproved
static void flushAll(void) { fflush(NULL); }
int every(void) { char *text; size_t size; fputs("hello", open_memstream(&text, &size)); size = 3; flushAll(); return all(Four, 0, size); }
SUM(apart) //: proved
int local(FILE *out) { int last = 3; fflush(out); return apart(Four, 0, last); }

//--- cookie.c
#define _GNU_SOURCE
#include "four.h"
static int last;
static ssize_t count(void *cookie, const char *bytes, size_t size) { last += size; return size; }
SUM(sum) //: unproved
int run(void) { FILE *out = fopencookie(NULL, "w", (cookie_io_functions_t){.write = count}); setbuf(out, NULL); last = 3; fputc('a', out); return sum(Four, 0, last); }

//--- buffer.c
#include "four.h"
SUM(sum) //: unproved
int run(void) { signed char last; FILE *out = fmemopen(&last, 1, "w"); setbuf(out, NULL); last = 3; fprintf(out, "a"); return sum(Four, 0, last); }

//--- by-pointer.c
#include "four.h"
FILE *(*opens)(char **, size_t *) = open_memstream;
SUM(sum) //: unproved
int run(void) { char *text; size_t size; FILE *out = opens(&text, &size); fputs("hello", out); size = 3; fflush(out); return sum(Four, 0, size); }

//--- nothing.c
#include "four.h"
#include <stdarg.h>
int last;
void prepare(char **line, size_t *room, va_list rest) { setvbuf(stdout, NULL, _IONBF, 0); getline(line, room, stdin); vfprintf(stderr, "", rest); }
SUM(sum) //: proved
int run(void) { last = 3; printf("hello"); fflush(stdout); return sum(Four, 0, last); }

//--- callback.cpp
#include "sum.h"
#include <iostream>
static int last;
static void notice(std::ios_base::event, std::ios_base &, int) { last = 9; }
SUM //: open
int run() { std::cout.register_callback(notice, 0); last = 2; std::cout.copyfmt(std::cerr); return sum(Vec(3), 0, last); }

//--- user.c
#include "four.h"
size_t size;
FILE *out;
SUM(sum) //: conditional the use of a stream does not change size
int run(void) { size = 3; fflush(out); return sum(Four, 0, size); }
//--- opener.c
#include <stdio.h>
extern size_t size;
extern FILE *out;
void start(void) { static char *text; out = open_memstream(&text, &size); }

//--- handlers.cpp
#include "sum.h"
static int last;
struct Base {};
struct Failure : Base { ~Failure() { last = 9; } };
static void fail() { throw Failure(); }
namespace anything {
SUM //: open
int run() { try { fail(); } catch (...) { last = 2; } return sum(Vec(3), 0, last); }
}
namespace base {
SUM //: open
int run() { try { fail(); } catch (const Base &) { last = 2; } return sum(Vec(3), 0, last); }
}
namespace left_by_return {
SUM //: open
static void attempt() { try { fail(); } catch (Base &) { last = 2; return; } }
int run() { attempt(); return sum(Vec(3), 0, last); }
}
namespace left_by_goto {
SUM //: open
int run() { try { fail(); } catch (...) { last = 2; goto done; } return 0; done: return sum(Vec(3), 0, last); }
}
namespace within_the_handler {
SUM //: proved
int run() { try { fail(); } catch (...) { last = 2; return sum(Vec(3), 0, last); } return 0; }
}
namespace number {
SUM //: proved
int run() { try { throw 1; } catch (int) { last = 2; } return sum(Vec(3), 0, last); }
}

//--- harmless.cpp
#include "sum.h"
#include <stdexcept>
int last;
SUM //: proved
int run() { try { throw std::runtime_error("no"); } catch (...) { last = 2; } return sum(Vec(3), 0, last); }

//--- catcher.cpp
#include "sum.h"
int last;
void fail();
SUM //: conditional the destructor of an exception does not change last
int run() { try { fail(); return 0; } catch (...) { last = 2; } return sum(Vec(3), 0, last); }
//--- thrower.cpp
extern int last;
struct Failure { ~Failure() { last = 9; } };
void fail() { throw Failure(); }
