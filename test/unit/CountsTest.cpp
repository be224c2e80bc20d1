#include "frontend/Lower.h"
#include "intervals/Containers.h"
#include "intervals/Spot.h"
#include "intervals/counts/Gather.h"
#include "intervals/counts/Names.h"
#include "link/Keepers.h"
#include "prove/transition/Summarize.h"

#include "clang/Frontend/ASTUnit.h"
#include "clang/Tooling/Tooling.h"
#include "llvm/ADT/StringExtras.h"

#include <gtest/gtest.h>

namespace vintv::intervals {
namespace {

constexpr const char *CountsLibrary = R"(#pragma clang system_header
typedef __SIZE_TYPE__ size_t;
#ifdef __cplusplus
namespace std {
template <class T> struct vector {
  size_t size() const;
  T *data();
};
}
extern "C" {
#endif
void *malloc(size_t);
void *calloc(size_t, size_t);
void *realloc(void *, size_t);
void *memcpy(void *, const void *, size_t);
__attribute__((noreturn)) void abort(void);
#ifdef __cplusplus
}
#endif
#define assert(x) ((x) ? (void)0 : abort())
)";

const std::string ClosedSearch = R"(
static int find(const int *a, int key, int low, int high) {
  if (low > high) return -1;
  int mid = low + (high - low) / 2;
  if (a[mid] == key) return mid;
  return a[mid] < key ? find(a, key, mid + 1, high) : find(a, key, low, mid - 1);
}
)";

const std::string SumOfInts = R"(
int sum(const int *a, int n) {
  int total = 0;
  for (int i = 0; i < n; ++i) total += a[i];
  return total;
}
)";

const std::string IntList = R"(
struct list { int *items; int nr, room, head; };
int total(struct list *l) {
  int sum = 0;
  for (int i = 0; i < l->nr; ++i) sum += l->items[i];
  return sum;
}
)";

/// Each count as in `list.items: nr + 1 of room >= 8 Allocated`, and then each
/// problem with a directive.
std::string countsOf(const std::string &Text, const char *File = "input.c") {
  const std::unique_ptr<clang::ASTUnit> Parsed =
      clang::tooling::buildASTFromCodeWithArgs(
          "#include \"library.h\"\n" + Text, {"-w"}, File, "vintv",
          std::make_shared<clang::PCHContainerOperations>(),
          clang::tooling::getClangStripDependencyFileAdjuster(),
          {{"library.h", CountsLibrary}});
  if (Parsed->getDiagnostics().hasErrorOccurred())
    return "does not compile";
  ir::Program Code = frontend::lowerTranslationUnit(Parsed->getASTContext());
  link::resolveKeepers(Code);
  auto Accessors = analysis::findAccessors(Code);
  findCounts(Code, Accessors);
  analysis::inlineAccessors(Code, Accessors);
  Scope Judged(Code);
  spot(Code, Judged, prove::TransitionSummarizer(Code, Judged));
  if (Judged.Functions.empty())
    counts::gatherCounts(Code, Judged);

  std::vector<std::string> Lines;
  const auto Add = [&](llvm::StringRef Owner, const auto &Named,
                       uint32_t Pointer, const Count &Found) {
    constexpr const char *Grades[] = {"Declared", "Allocated", "Passed",
                                      "Used"};
    Owner.consume_front("struct ");
    std::string Line = Owner.str() + "." + Named[Pointer].Name + ": " +
                       Named[Found.Counter].Name;
    if (Found.Extra != 0)
      Line += " + " + toString(Found.Extra);
    if (Found.Stride != ir::None)
      Line += " * " + Named[Found.Stride].Name;
    if (Found.Capacity != ir::None)
      Line += " of " + Named[Found.Capacity].Name;
    if (Found.FewestElements != 0)
      Line += " >= " + toString(Found.FewestElements);
    Lines.push_back(Line + " " + Grades[static_cast<int>(Found.Grade)]);
    EXPECT_FALSE(Found.Evidence.empty());
  };
  for (const auto &[Key, Found] : Judged.Counted.Parameters)
    Add(Code.Functions[Key.first].Name, Code.Functions[Key.first].Registers,
        Key.second, Found);
  for (const auto &[Key, Found] : Judged.Counted.Fields)
    Add(Code.Types[Key.first].Spelling, Code.Types[Key.first].Fields,
        Key.second, Found);
  for (const auto &[Id, Found] : Judged.Counted.Globals)
    Add("", Code.Globals, Id, Found);
  for (const BadDirective &Each : Judged.BadDirectives)
    Lines.push_back(Each.Problem);
  return llvm::join(Lines, "; ");
}

TEST(DeclaredCounts, ComeFromArrayParameters) {
  EXPECT_EQ(countsOf("void f(int n, int a[n], int b[static n], int c[n + 1],"
                     "int d[2 * n]) {}"),
            "f.a: n Declared; f.b: n Declared; f.c: n + 1 Declared");
  EXPECT_EQ(countsOf("void f(int m, int b[m]); void f(int n, int *a) {}"),
            "f.a: n Declared");
}

TEST(DeclaredCounts, ComeFromAttributesOfFields) {
  EXPECT_EQ(countsOf(R"(
struct s {
  int n;
  int *a __attribute__((counted_by(n)));
  int *b __attribute__((counted_by_or_null(n)));
  char *c __attribute__((sized_by(n)));
  int *bytes __attribute__((sized_by(n)));
  int d[] __attribute__((counted_by(n)));
};
void f(struct s *p) {})"),
            "s.a: n Declared; s.b: n Declared; s.c: n Declared; "
            "s.d: n Declared");
}

TEST(DeclaredCounts, ComeFromAccessors) {
  EXPECT_EQ(countsOf(R"(
struct v { int *items; int nr; };
int get(struct v *v, int i) { assert(i < v->nr); return v->items[i]; })"),
            "v.items: nr Declared");
  EXPECT_EQ(countsOf(R"(
struct V {
  int *cells; int used;
  int size() const { return used; }
  int &operator[](int i) { return cells[i]; }
};)",
                     "input.cc"),
            "V.cells: used Declared");
}

TEST(DeclaredCounts, ComeFromDirectives) {
  EXPECT_EQ(countsOf("// vintv: count a k + 1\nvoid f(int *a, int k) {}"),
            "f.a: k + 1 Declared");
  EXPECT_EQ(countsOf("// vintv: count b m\nvoid f(int *b, int m);\n"
                     "void f(int *a, int k) {}"),
            "f.a: k Declared");
  EXPECT_EQ(countsOf("struct s { int *p, k; };\n"
                     "// vintv: count x->p x->k\nvoid f(struct s *x) {}"),
            "s.p: k Declared");
  EXPECT_EQ(countsOf("// vintv: count p k\ntypedef struct s {\n"
                     "int *p, k;\nint *q; // vintv: count q k + 2\n} S;"),
            "s.p: k Declared; s.q: k + 2 Declared");
  EXPECT_EQ(countsOf("int k;\nstatic int *p; // vintv: count p k\n"),
            ".p: k Declared");
  EXPECT_EQ(countsOf(R"(
template <class T> struct S {
  T *p; // vintv: count p k
  int k;
  // vintv: requires k > 0
  T first();
};
S<int> s;)",
                     "input.cc"),
            "S<int>.p: k Declared");
}

TEST(DeclaredCounts, MayBeMalformed) {
  const auto ProblemOf = [](const std::string &Text) {
    return countsOf("struct s { int *p, k; }; int g;\n// vintv: count " + Text +
                    "\nvoid f(int *a, int n, struct s *x, struct s *y) {}");
  };
  const std::string Apart =
      " must be two parameters, two fields of one object, or two globals";
  EXPECT_EQ(ProblemOf("a"), "expected 'count', a pointer and its count, as in "
                            "'vintv: count items n'");
  EXPECT_EQ(ProblemOf("a n - 1"), "expected a name or a name plus a whole "
                                  "number as the count, not 'n - 1'");
  EXPECT_EQ(ProblemOf("b n"),
            "'b' is no parameter, field or global that is in use here");
  EXPECT_EQ(ProblemOf("x->q x->k"), "'x' has no field 'q'");
  EXPECT_EQ(ProblemOf("n a"),
            "'n' is neither a pointer nor a flexible array member");
  EXPECT_EQ(ProblemOf("a x"), "'x' is no integer");
  EXPECT_EQ(ProblemOf("a g"), "'a' and 'g'" + Apart);
  EXPECT_EQ(ProblemOf("x->p y->k"), "'p' and 'k'" + Apart);
}

std::string countsOfListMadeBy(const std::string &Body) {
  return countsOf(IntList + R"(
void *xrealloc(void *, size_t);
__attribute__((alloc_size(2, 3))) int *carve(int arena, int, int);
static size_t times(size_t a, size_t b) { assert(a < 99); return a * b; }
void make(struct list *l, int n, int *given) {)" +
                  Body + "}");
}

TEST(AllocatedCounts, FollowEachKindOfAllocator) {
  for (const char *Block :
       {"malloc(n * sizeof(int))", "calloc(n, sizeof(int))", "carve(7, n, 4)",
        "xrealloc(l->items, times(sizeof(int), n))"})
    EXPECT_EQ(
        countsOfListMadeBy("l->items = " + std::string(Block) + "; l->nr = n;"),
        "list.items: nr Allocated");
}

TEST(AllocatedCounts, KeepWhatIsAllocatedBeyond) {
  EXPECT_EQ(countsOfListMadeBy("l->nr = n; l->items = calloc(n + 1, 4);"),
            "list.items: nr + 1 Allocated");
  EXPECT_EQ(countsOfListMadeBy("l->nr = n; l->items = calloc(n * 3, 4);"), "");
}

TEST(AllocatedCounts, NeedEveryAllocation) {
  EXPECT_EQ(countsOfListMadeBy(
                "l->nr = n; if (given) l->items = given; else l->items = "
                "calloc(n, 4);"),
            "list.items: nr Used");
  EXPECT_EQ(
      countsOfListMadeBy("l->nr = n; l->items = (int *)calloc(n, 4) - 1;"), "");
}

TEST(AllocatedCounts, MayHaveACapacity) {
  const auto GrownIf = [](const std::string &Test, const std::string &Then) {
    return countsOfListMadeBy("if (" + Test + R"() {
  l->room = l->room * 2 + 4;
  l->items = realloc(l->items, l->room * sizeof(int));
}
l->items[l->nr++] = n;)" + Then);
  };
  EXPECT_EQ(GrownIf("l->nr == l->room", ""),
            "list.items: nr of room >= 1 Allocated");
  EXPECT_EQ(GrownIf("l->nr + 1 > l->room", ""),
            "list.items: nr of room >= 1 Allocated");
  EXPECT_EQ(GrownIf("l->nr + 1 >= l->room", ""), "");
  EXPECT_EQ(GrownIf("l->nr == l->room", "l->items[l->nr] = 0;"), "");
  EXPECT_EQ(countsOfListMadeBy("if (!l->items) l->items = calloc(8, 4);"
                               "if (l->nr < 8) l->items[l->nr++] = n;"),
            "list.items: nr >= 8 Allocated");
}

TEST(AllocatedCounts, AreNotForWhatAWrapperMayTerminate) {
  EXPECT_EQ(countsOf(R"(
struct s { char *text; size_t len; };
void *copy_of(const void *, size_t);
void make(struct s *s, size_t n) { s->text = copy_of("", n); s->len = n; }
int last(struct s *s) { return s->text[s->len - 1]; })"),
            "");
}

TEST(AllocatedCounts, AreNotForADivisor) {
  EXPECT_EQ(countsOfListMadeBy("l->nr = n; l->items = calloc(n, 4);"
                               "l->items[n / l->room] = 1;"),
            "list.items: nr Allocated");
}

TEST(AllocatedCounts, AreNotForRings) {
  EXPECT_EQ(countsOfListMadeBy("l->nr = n; l->items = calloc(n, 4);"
                               "l->items[l->head] = 1;"),
            "");
}

TEST(AllocatedCounts, AreForFlexibleMembersAndGlobals) {
  EXPECT_EQ(countsOf(R"(
struct t { int n; short keys[]; };
struct t *make(int n) {
  struct t *made = malloc(sizeof *made + n * sizeof(short));
  made->n = n;
  return made;
}
int last(struct t *t) { return t->keys[t->n - 1]; })"),
            "t.keys: n Allocated");
  EXPECT_EQ(countsOf(R"(
int *p, k;
void make(void) { p = calloc(k, sizeof *p); }
int slip(void) { return p[k]; })"),
            ".p: k Allocated");
}

TEST(PassedCounts, NeedTheExactLengthFromEveryCaller) {
  const auto CalledAs = [](const std::string &Calls) {
    return countsOf(SumOfInts + "int t[5]; int *any(void); void f(int k) {" +
                    Calls + "}");
  };
  EXPECT_EQ(CalledAs("sum(t, 5); sum(t + 2, 3); sum(calloc(k, 4), k);"),
            "sum.a: n Passed");
  EXPECT_EQ(CalledAs("sum(t, 5); sum(any(), k);"), "sum.a: n Used");
  EXPECT_EQ(CalledAs("sum(t, 5); sum(t, 4);"), "");
  EXPECT_EQ(CalledAs("sum(calloc(k + 1, 4), k);"), "");
}

TEST(PassedCounts, ComeFromVectors) {
  const std::string Start = SumOfInts + "int f(std::vector<int> &v) { return ";
  EXPECT_EQ(countsOf(Start + "sum(v.data(), v.size()); }", "input.cc"),
            "sum.a: n Passed");
  EXPECT_EQ(countsOf(Start + "sum(v.data(), v.size() - 1); }", "input.cc"), "");
}

TEST(PassedCounts, AreNoStrongerThanTheCallers) {
  EXPECT_EQ(
      countsOf(SumOfInts + "int f(int k, int b[k]) { return sum(b, k); }"),
      "sum.a: n Passed; f.b: k Declared");
  EXPECT_EQ(countsOf(SumOfInts + "int f(int k, int *b) { return sum(b, k); }"),
            "sum.a: n Used; f.b: k Used");
  EXPECT_EQ(countsOf(SumOfInts +
                     "int f(int k, int *b) { b[k] = 0; return sum(b, k); }"),
            "");
}

TEST(PassedCounts, LeaveALastIndexToItsCaller) {
  EXPECT_EQ(
      countsOf(ClosedSearch + "int t[5]; int f() { return find(t, 1, 0, 5); }"),
      "");
}

std::string countsOfBody(const std::string &Counter, const std::string &Body) {
  return countsOf(ClosedSearch + "int f(int *a, int " + Counter +
                  ", int k) { int i, s = 0, N = " + Counter + ";" + Body +
                  "return s; }");
}

TEST(UsedCounts, ComeFromIndexesThatStayBelow) {
  for (const char *Body :
       {"for (i = 0; i < N; ++i) s += a[i];",
        "for (i = N - 1; i >= 0; --i) s += a[i];",
        "for (int *p = a; p != a + N; ++p) s += *p;",
        "memcpy(calloc(N, 4), a, N * sizeof *a);", "s = find(a, k, 0, N - 1);"})
    EXPECT_EQ(countsOfBody("m", Body), "f.a: m Used") << Body;
}

TEST(UsedCounts, NeedANameToReachTheirEnd) {
  const char *Search = "s = find(a, k, 0, N);";
  const char *Loop = "for (i = 0; i <= N; ++i) s += a[i];";
  EXPECT_EQ(countsOfBody("count", Search), "f.a: count Used");
  EXPECT_EQ(countsOfBody("n", Search), "f.a: n Used");
  EXPECT_EQ(countsOfBody("last", Search), "");
  EXPECT_EQ(countsOfBody("count", Loop), "f.a: count Used");
  EXPECT_EQ(countsOfBody("n", Loop), "");
  EXPECT_EQ(countsOfBody("count",
                         "for (i = 0; i <= N; ++i) {"
                         "int t = a[s]; a[s] = a[i]; a[i] = t; s += t < k; }"),
            "f.a: count Used");
}

TEST(UsedCounts, GiveWayToEachSignOfMore) {
  for (const char *Body :
       {"for (i = 0; i < N; ++i) a[i] = k; a[N] = 0;",
        "a[N] = k; for (i = 0; a[i] != k;) ++i;",
        "for (i = 0; i < N; ++i) s += a[i + 1] - a[i];",
        "for (i = 1; i <= N; ++i) s += a[i];", "s = find(a, k, 1, N);",
        "for (i = 0; i <= N; ++i) a[i] = i;",
        "for (i = 0; i < N; ++i) s += a[i] + a[2 * i];",
        "for (i = 0; i < N; ++i) s += a[i] + a[k + i];",
        "for (i = 0; i < N; ++i) s += a[i] + a[i + N / 2];",
        "for (i = 0; i < N; ++i) s += a[i - 1] + a[i];",
        "for (i = 0; i < N; ++i) s += a[i]; s += a[k];",
        "for (i = 0; i < N; ++i) s += a[i]; for (i = 0; a[i] != 0;) ++i;",
        "for (i = 0; i <= N + 1; ++i) s += a[i];"})
    EXPECT_EQ(countsOfBody("count", Body), "") << Body;
  EXPECT_EQ(countsOf("int f(char *s, int len) { int t = 0;"
                     "for (int i = 0; i <= len; ++i) t += s[i]; return t; }"),
            "");
}

TEST(UsedCounts, CoverConstantIndexes) {
  EXPECT_EQ(countsOfBody("n", "for (i = 0; i < N; ++i) s += a[i] + a[2];"),
            "f.a: n >= 3 Used");
}

TEST(UsedCounts, TellWhichPointerIsCounted) {
  EXPECT_EQ(countsOf(R"(
int f(int *order, int *keys, int *starts, int count) {
  int s = 0;
  for (int i = 0; i < count; ++i) s += keys[order[i]] + starts[i + 1] - starts[i];
  return s;
})"),
            "f.order: count Used");
}

TEST(UsedCounts, SurviveOneSlip) {
  const auto Slip = [](const std::string &Name) {
    return "int " + Name + "(struct list *l) { return l->items[l->nr]; }";
  };
  EXPECT_EQ(countsOf(IntList + Slip("f")), "list.items: nr Used");
  EXPECT_EQ(countsOf(IntList + Slip("f") + Slip("g")), "");
}

TEST(UsedCounts, ComeFromAppends) {
  const std::string Start = "struct s { int *p, top; }; void f(struct s *s) {";
  EXPECT_EQ(countsOf(Start + "s->p[s->top++] = 1; }"), "s.p: top Used");
  EXPECT_EQ(countsOf(Start + "s->p[++s->top] = 1; }"), "");
}

TEST(UsedCounts, SurviveInsertions) {
  EXPECT_EQ(countsOf(IntList + R"(
void insert(struct list *l, int x) {
  int place = l->nr;
  for (; place > 0 && l->items[place - 1] > x; --place)
    l->items[place] = l->items[place - 1];
  ++l->nr;
  l->items[place] = x;
}
void extend(struct list *l, int k) {
  for (int i = 0; i < k; ++i) l->items[l->nr + i] = i;
  l->nr += k;
})"),
            "list.items: nr Used");
}

TEST(UsedCounts, MayHaveAStride) {
  EXPECT_EQ(countsOf(R"(
int f(void *base, size_t size, size_t nmemb, int (*test)(void *)) {
  return test((char *)base + (nmemb / 2) * size);
})"),
            "f.base: nmemb * size Used");
}

TEST(CountNames, AreRatedByTheirWords) {
  using counts::CountName;
  using counts::rateName;
  for (const char *Name : {"count", "len", "m_size", "nitems", "numVertices",
                           "vertex_count", "n_verts"})
    EXPECT_EQ(rateName(Name, "vertices"), CountName::Plain) << Name;
  for (const char *Name : {"n", "N", "num_bins"})
    EXPECT_EQ(rateName(Name, "edges"), CountName::Vague) << Name;
  for (const char *Name : {"high", "max_len", "degree", "number", "account"})
    EXPECT_EQ(rateName(Name, "edges"), CountName::No) << Name;
}

} // namespace
} // namespace vintv::intervals
