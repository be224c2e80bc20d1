// Another file may change a global that it can name, also where `main` is seen.
// RUN: (%vintv --format=json %s || true) | %python %S/expect.py %s
static int table[4];
int shared_last = 3;
static int own_last = 3;
static int sum(int low, int high) { return low > high ? 0 : table[low] + sum(low + 1, high); } //: conditional shared_last
static int own(int low, int high) { return low > high ? 0 : table[low] + own(low + 1, high); } //: proved
static int handler(void) { return sum(0, shared_last) + own(0, own_last); }
void serve(int (*)(void));
int main(void) { serve(handler); }
