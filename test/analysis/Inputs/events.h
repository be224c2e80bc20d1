// Stands for a library of a third party.
#pragma GCC system_header
extern "C" {
void events_on(void (*handler)(void));
void events_watch(int *counter);
void events_run(void);
int events_hash(int) __attribute__((const));
}
namespace events {
struct Loop { void watch(int &counter); void run() const; };
struct Reset { int *at; ~Reset() { *at = 9; } };
struct Mark { int *at; };
inline bool operator<(const Mark &one, const Mark &) { return (*one.at = 9) < 0; }
int hook(int);
template <class T> int start() { return T::go(9); }
template <class T> void send(T &value) { encode(value); value.flush(); }
}
