// RUN: %values -std=c++23
#include "cases.h"
#include <functional>
#include <memory>
#include <utility>
#include <vector>

PROVED(reference, 5) { int x = 1; int &r = x; r += 4; return x; }
PROVED(chosen_reference, 9) { int a = 1, b = 2; (a < b ? a : b) = 9; return a; }
PROVED(extended_temporary, 3) { const std::vector<int> &v = std::vector<int>(3); return v.size(); }
PROVED(init_statement, 4) { if (int x = 2; x > 1) return x * 2; return 0; }
PROVED(assumed, 2) { int x = 2; [[assume(++x > 0)]]; return x; }
static int bump(int &x) { return ++x; }
PROVED(assumed_call, 2) { int x = 2; [[assume(bump(x) > 0)]]; return x; }
PROVED(operand_changed_later, 2) { int x = 1; return std::max(x, bump(x) - 2); }
template <int... Terms> static int total() { return (Terms + ... + 0); }
PROVED(folded_pack, 6) { return total<1, 2, 3>(); }
static int scaled(int x, int by = 3) { return x * by; }
PROVED(default_argument, 6) { return scaled(2); }
SOUND(static_local, 7) { int x = 7; static int first = x; static int &same = first; return same; }

struct Range { int low = 1, high = low + 2; };
PROVED(member_initializer, 7) { Range r{5}; return r.high; }
PROVED(bindings, 13) { auto [low, high] = Range(); return low * 10 + high; }
PROVED(bound_reference, 8) { Range r; auto &[low, high] = r; high = 8; return r.high; }
SOUND(member_pointer, 4) { Range r; int Range::*p = &Range::high; r.*p = 4; return r.high; }
RUNS(default_elements, 3) { Range all[2]; return all[1].high; }

struct Guard { int &x; ~Guard() { x = x * 2; } };
PROVED(scope_end, 6) { int x = 3; { Guard g{x}; } return x; }
PROVED(temporary_end, 6) { int x = 3; Guard{x}; return x; }
PROVED(untaken_temporary, 3) { int x = 3; x > 5 && Guard{x}.x; return x; }
RUNS(left_by_break, 12) { int x = 3; for (int i = 0;; ++i) { Guard g{x}; if (i) break; } return x; }
SOUND(left_by_goto, 6) { int x = 3; { Guard g{x}; goto out; } out: return x; }
SOUND(left_by_throw, 6) { int x = 3; try { Guard g{x}; throw 1; } catch (int) {} return x; }
SOUND(thrown_pointer, 0) { int x = 3; try { throw &x; } catch (int *p) { *p = 0; } return x; }
static Guard named(int &x) { Guard g{x}; return g; }
PROVED(elided_result, 6) { int x = 3; { Guard g = named(x); } return x; }
PROVED(deleted, 6) { int x = 3; delete new Guard{x}; return x; }
PROVED(owner_ends, 6) { int x = 3; { std::unique_ptr<Guard> p(new Guard{x}); } return x; }
static void consume(std::unique_ptr<Guard>) {}
PROVED(owner_passed, 6) { int x = 3; consume(std::unique_ptr<Guard>(new Guard{x})); return x; }
SOUND(shared_owner, 6) { int x = 3; { std::shared_ptr<Guard> p(new Guard{x}); } return x; }
struct Counted { int copies = 0; Counted() = default; Counted(const Counted &o) : copies(o.copies + 1) {} };
PROVED(copy_constructor, 2) { Counted a, b = a, c = b; return c.copies; }
SOUND(copied_by_container, 1) { Counted a; std::vector<Counted> v; v.push_back(a); return v[0].copies; }

struct Shape { int sides; explicit Shape(int n) : sides(n) {} Shape() : Shape(3) {} virtual int corners() const { return 0; } virtual Shape *self() { return this; } virtual ~Shape() = default; };
struct Tag { int tag = 9; };
struct Polygon : Tag, Shape { using Shape::Shape; int corners() const override { return sides; } Polygon *self() override { return this; } };
struct Square : Polygon { Square() : Polygon(4) {} };
PROVED(delegation, 3) { return Shape().sides; }
PROVED(overrider, 5) { Polygon p(5); const Shape &s = p; return s.corners(); }
PROVED(sliced, 0) { Polygon p(5); Shape s = p; const Shape &r = s; return r.corners(); }
RUNS(downcast, 9) { Square q; Shape *s = &q; return static_cast<Square *>(s)->tag; }
SOUND(failed_dynamic_cast, 1) { Shape s; Shape *p = &s; return dynamic_cast<Polygon *>(p) == nullptr; }
SOUND(covariant, 5) { Polygon p(5); Shape &s = p; return s.self()->sides; }
struct Diamond : virtual Shape { int corners() const override { return 7; } };
SOUND(virtual_base, 7) { Diamond d; Shape &s = d; return s.corners(); }

PROVED(captures, 25) { int a = 1, b = 2; auto f = [a, &b] { b += 3; return a; }; a = 2; f(); return a * 10 + b; }
PROVED(mutable_lambda, 21) { auto f = [n = 0]() mutable { return ++n; }; auto g = f; f(); return f() * 10 + g(); }
SOUND(mutable_function, 21) { std::function<int()> f = [n = 0]() mutable { return ++n; }; auto g = f; f(); return f() * 10 + g(); }
RUNS(recursive_function, 6) { std::function<int(int)> f = [&](int n) { return n ? n + f(n - 1) : 0; }; return f(3); }
RUNS(self_parameter, 6) { auto f = [](auto &&self, int n) -> int { return n ? n + self(self, n - 1) : 0; }; return f(f, 3); }
RUNS(explicit_object, 8) { int base = 2; auto f = [&](this auto &&self, int n) -> int { return n ? n + self(n - 1) : base; }; return f(3); }
PROVED(generic_function, 5) { std::function<int(int)> f = [](auto n) { return n + 1; }; return f(4); }
struct Adder { int by; int operator()(int n) const { return n + by; } };
PROVED(functor_function, 6) { std::function<int(int)> f = Adder{2}; return f(4); }
SOUND(converting_function, 44) { std::function<int(int)> f = [](unsigned char n) { return n; }; return f(300); }
PROVED(lambda_as_pointer, 5) { int (*f)(int) = [](auto n) { return n + 1; }; return f(4); }
SOUND(bound_function, 2) { int x = 1; auto f = std::bind(bump, std::ref(x)); f(); return x; }
RUNS(captured_array, 4) { int n = 2; int a[n]; [&] { a[1] = 4; }(); return a[1]; }
SOUND(own_deleter, 9) { int x = 0; auto set = [&](int *) { x = 9; }; { std::unique_ptr<int, decltype(set)> p(&x, set); x = 2; } return x; }
